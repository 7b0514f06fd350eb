"""Typeset the article, and execute notebooks, so that the same inputs give the same bytes."""

import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import nbformat
import typst
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient

from lotsizing.errors import InputError


def typeset(sources: Path, generated: Iterable[str], inputs: Mapping[str, Any]) -> bytes:
    """Compile `sources/paper.typ` beside the generated files, which may lie in another folder."""
    with tempfile.TemporaryDirectory() as scratch:
        for path in generated:
            Path(scratch, path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, Path(scratch, path))
        for source in sources.iterdir():
            shutil.copyfile(source, Path(scratch, source.name))
        try:
            return typst.compile(
                str(Path(scratch, "paper.typ")),
                root=scratch,
                ignore_system_fonts=True,
                sys_inputs={name: json.dumps(value) for name, value in inputs.items()},
            )
        except typst.TypstError as error:
            raise InputError(f"the article does not build: {error.diagnostic}") from None


def executed(path: Path) -> str:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as scratch:
        # Sockets in a folder of their own, because kernels that start together race for ports.
        sockets = {"transport": "ipc", "ip": f"{scratch}/kernel"} if os.name == "posix" else {}
        client = NotebookClient(
            notebook,
            km=AsyncKernelManager(**sockets),
            record_timing=False,
            coalesce_streams=True,
            resources={"metadata": {"path": path.parent}},
        )
        client.execute(cleanup_kc=True)
    notebook.metadata.language_info = {"name": "python"}
    return nbformat.writes(notebook) + "\n"
