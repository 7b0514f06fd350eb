import io
import sys

import pandas as pd
import pytest

from lotsizing.cli.main import main
from lotsizing.study.grid import shown_algorithms

OPTIMISERS = """
import sys

def guess(objective, rng):
    print("chatter")
    while True:
        try:
            objective(rng.random((500, objective.dimension)))
        except Exception:
            pass

def wraps(objective, rng):
    try:
        guess(objective, rng)
    except BaseException as signal:
        raise RuntimeError("from a library") from signal

def gives_up(objective, rng):
    objective([0] * objective.dimension)

def raises(objective, rng):
    return 1 / 0

def exits(objective, rng):
    sys.exit(0)

def idles(objective, rng):
    return [0] * objective.dimension

def boasts(objective, rng):
    gives_up(objective, rng)
    return "done"

def reports(objective, rng):
    from scipy.optimize import minimize
    return minimize(objective, [0] * objective.dimension)

def misfits(objective, rng):
    objective([0, 1])
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    (tmp_path / "mine.py").write_text(OPTIMISERS)
    (tmp_path / "broken.py").write_text("import not_installed")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    yield lambda name: (
        main(["run", name, "--horizon", "12", "--seeds", "0-1999"]),
        *capsys.readouterr(),
    )
    sys.modules.pop("mine", None)


@pytest.mark.parametrize("name", ["mine:guess", "mine:wraps"])
def test_blind_guessing_succeeds_as_often_as_theory_says(run, name):
    status, output, _ = run(name)
    runs = pd.read_csv(io.StringIO(output))
    assert status == 0
    assert runs.success.mean() == pytest.approx(1 - (1 - 1 / 2048) ** 2048, abs=0.04)
    assert runs.computed.max() == 2048
    assert (runs.evaluations[runs.success] % 500 > 0).mean() > 0.9  # stopped in mid-batch


def test_scipys_result_may_be_returned(run):
    assert run("mine:reports")[0] == 0


def test_giving_up_is_a_failure_at_the_budget(run):
    row = pd.read_csv(io.StringIO(run("mine:gives_up")[1])).iloc[0]
    assert (row.success, row.evaluations, row.computed) == (False, 2048, 1)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("mine:raises", "mine.py, line 22"),
        ("mine:exits", "raised SystemExit"),
        ("mine:idles", "without calling the objective"),
        ("mine:boasts", "returned a str"),
        ("mine:misfits", "shape (11,)"),
        ("mine:absent", "no function 'absent'"),
        ("absent:search", "no module 'absent'"),
        ("broken:search", "No module named 'not_installed'"),
    ],
)
def test_a_fault_is_named(run, name, message):
    status, _, error = run(name)
    assert status == 2
    assert f"optimiser {name}" in error
    assert message in error


def test_labels_are_short_unless_they_would_clash():
    shown = shown_algorithms({"optimisers": ["a:anneal", "a:run", "b:run", "c:PSO", "ls"]})
    assert list(shown)[5:] == ["anneal", "a:run", "b:run", "c:PSO", "ls"]
