import os
import platform
import re
import shutil
import subprocess
import sys
from itertools import product

import numba
import numpy as np
import pytest

from lotsizing.search.fast import de, hs, pso
from lotsizing.search.fast.engine import compiling
from lotsizing.search.fast.objective import CompiledObjective

KERNEL = """
from lotsizing.search.fast.engine.compiling import kernel
from part import value

@kernel
def answer():
    return value()
"""
PART = """
from lotsizing.search.fast.engine.compiling import inlined

@inlined
def value():
    return {}
"""


def test_jobs_share_one_compilation_and_a_change_in_another_file_is_seen(tmp_path):
    (tmp_path / "whole.py").write_text(KERNEL)
    environment = os.environ | {
        "NUMBA_CACHE_DIR": str(tmp_path / "cache"),
        "NUMBA_DEBUG_CACHE": "1",
    }
    command = [sys.executable, "-B", "-c", "import whole; print(whole.answer())"]
    for value in "12":
        (tmp_path / "part.py").write_text(PART.format(value))
        jobs = [
            subprocess.Popen(
                command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True
            )
            for _ in range(2)
        ]
        outputs = [job.communicate()[0] for job in jobs]
        assert [output.split()[-1] for output in outputs] == [value, value]
        assert sum("data saved" in output for output in outputs) == 1


def overwrite_machine_code(content):
    """The file still unpickles, so numba itself would load it."""
    start = re.search(b"\x7fELF|\xcf\xfa\xed\xfe", content).start() + 16
    return content[:start] + b"\xff" * 400 + content[start + 400 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        *product(["nbi", "nbc"], [lambda content: content[:99], lambda content: b"garbage"]),
        ("nbi", lambda content: b""),
        ("nbc", overwrite_machine_code),
    ],
)
def test_a_damaged_cache_is_rebuilt(tmp_path, monkeypatch, suffix, damage):
    def loaded_from_cache():
        doubled = compiling._Kernel(double)
        assert (doubled(21), doubled(0.25)) == (42, 0.5)
        return doubled.stats.cache_hits.total()

    monkeypatch.setattr(compiling, "_cache_folder", lambda _: tmp_path)
    assert loaded_from_cache() == 0
    file = min(tmp_path.rglob(f"*.{suffix}"))
    file.write_bytes(damage(file.read_bytes()))
    assert [loaded_from_cache(), loaded_from_cache()] == [0, 2]


def double(x):
    return 2 * x


@pytest.mark.parametrize("file", ["de_proof.py", "engine/lanes.py"])
def test_the_cache_follows_the_kernels_into_nested_folders(tmp_path, monkeypatch, file):
    fast = shutil.copytree(compiling.FAST, tmp_path / "fast")
    monkeypatch.setattr(compiling, "FAST", fast)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    folder_of = compiling._cache_folder.__wrapped__
    before = folder_of(tmp_path / "baselines")
    assert folder_of(tmp_path / "baselines") == before
    (fast / file).write_text("# changed")
    assert folder_of(tmp_path / "baselines") != before


@pytest.mark.skipif(platform.machine() != "x86_64", reason="reads x86 assembly")
@pytest.mark.parametrize(
    ("module", "loop", "optimiser"),
    [
        (de, "_round_trials", de.DifferentialEvolution(8, 2, 0.7, 0.3, 0, False, False)),
        (pso, "_move", pso.ParticleSwarm(8, True, 0.5, 0)),
        (pso, "_accelerate", pso.ParticleSwarm(8, True, 0.5, 0)),
        (hs, "_improvise", hs.HarmonySearch(8, 1.0, 0.5)),
    ],
)
def test_the_inner_loops_use_vector_arithmetic(cycles_to, monkeypatch, module, loop, optimiser):
    # Code from the cache cannot be inspected, so the kernel is compiled anew.
    for name, function in vars(module).items():
        if getattr(function, "__code__", None) is compiling.kernel(len).__code__:
            monkeypatch.setattr(module, name, numba.njit(function.__wrapped__))
    optimiser(CompiledObjective(cycles_to(48), 16, -np.inf), np.random.default_rng(0))
    (assembly,) = getattr(module, loop).inspect_asm().values()
    assert re.search(r"mulps", assembly)
    assert not re.search(r"mulss", assembly)
