"""Compile with numba, into a cache that cannot go stale and that jobs can share.

numba's own cache misses a change to a function called from another file. Here the cache folder is
named after every source file beside the kernel or anywhere under `search/fast/`, and after the
processor, so any change starts a new one. It lies in the user's cache folder, because the package's
may be read-only.
"""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba
import platformdirs
from filelock import FileLock
from numba.core.registry import CPUDispatcher

from lotsizing.errors import InputError
from lotsizing.files import is_writable

if numba.config.DISABLE_JIT:
    raise InputError("NUMBA_DISABLE_JIT is set, but the searches exist only compiled; unset it")


class _Part(CPUDispatcher):
    """A function for kernels. Entries for Python would take a third of their compilation."""

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        options |= {"nopython": True, "error_model": "numpy", "_nrt": False}
        self._for_python = numba.jit(function, **options)
        no_entries = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
        super().__init__(function, targetoptions=options | no_entries)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._for_python(*arguments, **keywords)


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a part of a kernel. With no reference counts, it cannot make or return arrays."""
    return _Part(function, forceinline=True)


def separate(function: Callable[..., Any]) -> Any:
    """Compile a hot loop apart from its kernel, so that it has the registers to itself."""
    return _Part(function)


def kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that Python calls, on its first call."""
    dispatcher = None

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal dispatcher
        dispatcher = dispatcher or _load_or_compile(function, arguments)
        return dispatcher(*arguments)

    return call


def _load_or_compile(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        dispatcher = numba.njit(cache=True, error_model="numpy")(function)
    finally:
        numba.config.CACHE_DIR = usual
    # Of the jobs that start together, one compiles while the others wait and then load.
    with FileLock(folder / f"{function.__module__}.{function.__name__}.lock"):
        dispatcher.compile(tuple(numba.typeof(argument) for argument in arguments))
    return dispatcher


@cache
def _cache_folder(sources: Path) -> Path:
    processor = numba.config.CPU_NAME or llvmlite.binding.get_host_cpu_name()
    digest = hashlib.sha256(f"{numba.__version__} {processor} {numba.config.CPU_FEATURES}".encode())
    for source in [*sorted(Path(__file__).parents[1].rglob("*.py")), *sorted(sources.glob("*.py"))]:
        digest.update(source.read_bytes())
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("lotsizing")
    folder = Path(root, digest.hexdigest()[:16])
    # A read-only home costs a compilation, not the run.
    return folder if is_writable(folder) else Path(tempfile.mkdtemp(prefix="lotsizing-"))
