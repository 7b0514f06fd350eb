"""The wheel, installed away from the checkout. Its dependencies are borrowed from this Python."""

import io
import json
import subprocess
import sys
import sysconfig
import venv

import pandas as pd
import pytest

from lotsizing import __version__
from lotsizing.study.reference import equal_to_reference, reference_runs


@pytest.fixture(scope="module")
def home(root, tmp_path_factory):
    home = tmp_path_factory.mktemp("installed")
    python = home / "env/bin/python"
    venv.create(home / "env", symlinks=True)
    subprocess.run([sys.executable, "-m", "build", "--outdir", home, root], check=True)
    (wheel,) = home.glob("*.whl")
    pip = [sys.executable, "-m", "pip", "--python", python]
    subprocess.run([*pip, "install", "--no-deps", "--no-index", wheel], check=True)
    (packages,) = home.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    before = sorted(packages.rglob("*"))
    yield home
    assert sorted(packages.rglob("*")) == before  # so the folder may as well be read-only


def lotsizing(home, *arguments):
    command = [home / "env/bin/lotsizing", *arguments]
    return subprocess.run(command, cwd=home, capture_output=True, text=True, check=False)


def test_solve_and_run(home, root):
    assert lotsizing(home, "--version").stdout == f"lotsizing {__version__}\n"
    plan = lotsizing(home, "solve", root / "data/published/table1.csv", "--format", "json")
    assert json.loads(plan.stdout)["expected_cost"] == pytest.approx(5751.72353662)
    rows = lotsizing(home, "run", "pso-lbest", "--horizon", "24", "--seeds", "3-5").stdout
    assert equal_to_reference(pd.read_csv(io.StringIO(rows)), reference_runs()).sum() == 3


def test_reproduce_writes_the_study_and_spares_an_edited_file(home):
    done = lotsizing(home, "reproduce", "my study", "--quick")
    assert done.returncode == 0, done.stderr[-5000:]
    assert (home / done.stdout.strip()).read_bytes().startswith(b"%PDF")
    assert len(pd.read_csv(home / "my study/results/runs.csv")) == 11 * 7 * 5

    edited = home / "my study/paper/tables/table4.csv"
    edited.write_text("mine")
    refused = lotsizing(home, "reproduce", "my study", "--quick")
    assert (refused.returncode, edited.read_text()) == (2, "mine")
    assert "table4.csv" in refused.stderr


def test_reproduce_refuses_a_folder_of_the_users(home):
    (home / "mine/figures").mkdir(parents=True)
    refused = lotsizing(home, "reproduce", "mine", "--quick")
    assert refused.returncode == 2
    assert [path.name for path in (home / "mine").iterdir()] == ["figures"]
