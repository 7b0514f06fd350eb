"""Time the whole study in a fresh clone of the last commit, with nothing compiled yet."""

import os
import resource
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd

from benchmarks.page import hardware, publish

STEPS = {
    "Making the environment": "make .venv/ready",
    "The paper's runs, tables and figures": ".venv/bin/snakemake --cores all study",
    "The ledger and the unsaid settings": ".venv/bin/snakemake --cores all replication",
    "The extension": ".venv/bin/snakemake --cores all extension",
    "The article, notebooks and gallery": ".venv/bin/snakemake --cores all",
    "Once more, with nothing to do": ".venv/bin/snakemake --cores all",
}


def measure(clone: Path) -> tuple[str, pd.DataFrame]:
    subprocess.run(["git", "clone", "--quiet", Path(__file__).parents[1], clone], check=True)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(clone / "results/numba")}
    rows = []
    for step, command in STEPS.items():
        start = time.perf_counter()
        subprocess.run(command.split(), cwd=clone, env=environment, check=True)
        rows.append((step, f"`{command.removeprefix('.venv/bin/')}`", time.perf_counter() - start))
    rows.append(("In all", "", sum(seconds for *_, seconds in rows)))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    check = (clone / "results/reference-check.txt").read_text().strip()
    summary = f"No process took more than {megabytes:.0f} MB. {check}"
    return summary, pd.DataFrame(rows, columns=["step", "command", "seconds"])


if __name__ == "__main__":
    summary, table = measure(Path(sys.argv[1]).resolve())
    publish("study", f"{hardware('snakemake', 'numba')} {summary}", {"Wall time": table})
