"""`lotsizing run --plain`, and the workflow's check of the plain code."""

import io
import os
import re
import subprocess
import sys

import pandas as pd
import pytest

from lotsizing import run_variants
from lotsizing.cli.main import main
from lotsizing.search import de
from lotsizing.study.grid import all_variants
from lotsizing.study.plain_check import plain_check, sample_of
from lotsizing.study.published import HORIZONS
from lotsizing.study.reference import equal_to_reference, reference_runs
from lotsizing.study.runs import run_seeds


@pytest.fixture(scope="module")
def reference():
    return reference_runs()


def test_every_variant_gives_the_reference_runs(reference, cycles_to, config):
    runs = pd.DataFrame(
        run
        for variant in all_variants(config)
        for run in run_seeds(variant, cycles_to(12), range(3), 2048, config, plain=True)
    )
    assert equal_to_reference(runs, reference).sum() == len(runs) == 54 * 3
    assert not runs.success.all()


def test_a_run_that_the_kernel_ends_early_goes_on_to_the_budget(reference):
    fast = reference.query("horizon == 18 and computed < 9999 and not success").iloc[0]
    plain = run_variants(fast.variant, 18, fast.seed, plain=True).iloc[0]
    assert (plain.success, plain.evaluations, plain.best_cost) == (False, 2**17, fast.best_cost)
    assert plain.computed == 2**17 // 180 * 180


def test_without_numba(tmp_path, reference):
    (tmp_path / "numba.py").write_text("raise ImportError('not for this Python')")
    (tmp_path / "mine.py").write_text(
        "def guess(objective, rng):\n"
        "    while True: objective(rng.random((100, objective.dimension)))"
    )
    script = (
        "import sys; from lotsizing.cli.main import main\n"
        "for name in sys.argv[1:]: main(['run', name, '--horizon', '12', '--plain'])\n"
        "sys.exit(main(['run', 'comsoal']))"
    )
    names = ["pso-gbest", "de5-f0.7-cr0.3", "hs-ranking-m5", "comsoal", "silver-meal", "mine:guess"]
    done = subprocess.run(
        [sys.executable, "-c", script, *names],
        cwd=tmp_path,  # which comes first on the path, so its numba is the one imported
        env={key: value for key, value in os.environ.items() if key != "PYTHONSAFEPATH"},
        capture_output=True,
        text=True,
    )
    runs = pd.read_csv(io.StringIO("\n".join(dict.fromkeys(done.stdout.splitlines()))))
    assert runs.variant.tolist() == names
    assert equal_to_reference(runs, reference).sum() == 4
    assert done.returncode == 2
    assert re.fullmatch(r"lotsizing: error: numba cannot be imported .*--plain.*\n", done.stderr)


def test_a_compiled_baseline_is_refused(capsys):
    assert main(["run", "ea-c2", "--plain"]) == 2
    assert "ea-c2 is a baseline, which exists only compiled" in capsys.readouterr().err


def edit_de(monkeypatch, old, new):
    source, edited = de.__loader__.get_source(de.__name__), {}
    assert source.count(old) == 1
    exec(source.replace(old, new), edited)
    monkeypatch.setattr(de, "differential_evolution", edited["differential_evolution"])


def test_the_change_in_the_docs_has_the_effect_shown(root, monkeypatch, capsys):
    def successes(arguments):
        assert main(arguments.split()) == 0
        return capsys.readouterr().out.count(",True,")

    page = (root / "docs/own-optimiser.md").read_text(encoding="utf-8")
    (command,) = re.findall(r"^lotsizing (run .*--plain.*)", page, re.MULTILINE)
    edit_de(monkeypatch, *re.search(r"```diff\n-(.*)\n\+(.*)\n", page).groups())
    found = [successes(command.replace("--plain", "")), successes(command)]
    assert found == [int(count) for count in re.findall(r"succeeds in (\d+)", page)]


def test_the_sample_covers_the_study_and_ignores_the_costs_found(reference, config):
    sample = sample_of(reference, config)
    assert sample.index.equals(sample_of(reference.assign(best_cost=0), config).index)
    horizons = sample.groupby("algorithm").horizon.nunique()
    assert horizons[["PSO", "DE", "HS"]].tolist() == [len(HORIZONS)] * 3
    assert sample[~sample.success].algorithm.nunique() == 4
    assert set(sample[sample.ended_early].horizon) == {12, 18}


def test_the_check_counts_the_equal_runs(reference, cycles_to, config, monkeypatch):
    runs = reference.query("horizon == 12 and seed < 6 and variant.str.contains('de1-f0.3|coms')")
    others = [runs.head(1).assign(variant=name) for name in ("de:mine", "ea-c2")]
    table = plain_check(pd.concat([runs, *others], ignore_index=True), cycles_to(48), config)
    assert table.algorithm.tolist() == ["DE", "COMSOAL"]
    assert table.runs.tolist() == table.equal.tolist() == [18, 6]
    assert table.failed.sum() == (~runs.success).sum() > 0
    edit_de(monkeypatch, "R[i] <= CR", "R[i] > CR")
    faulty = plain_check(runs, cycles_to(48), config)
    assert (faulty.equal < faulty.runs).tolist() == [True, False]


def test_a_study_with_only_long_runs_gets_an_empty_table(reference, cycles_to, config):
    assert plain_check(
        reference.query("horizon == 48 and not success"), cycles_to(48), config
    ).empty
