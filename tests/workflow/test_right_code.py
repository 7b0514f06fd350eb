"""The workflow runs the code beside it, and takes no output on trust.

Each test has a copy of the repository, while this Python has the original installed.
"""

import re
import shutil
import subprocess
import sys

import pytest

SMALL = "data/regenerated.csv"  # committed, and one short job


@pytest.fixture
def copy(unpack, tmp_path):
    return unpack(tmp_path)


def snakemake(copy, *arguments, python=sys.executable):
    command = [python, "-m", "snakemake", "--cores", "1", *arguments]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.run(command, cwd=copy, check=False, **options)


def test_a_package_with_other_code_is_refused(copy, root):
    with (copy / "src/lotsizing/search/pso.py").open("a") as file:
        file.write("# edited\n")
    refused = snakemake(copy, SMALL)
    assert refused.returncode == 2
    assert f"from {root / 'src/lotsizing'}, which differs from {copy}" in refused.stdout
    assert "Traceback" not in refused.stdout


def test_with_equal_code_the_copy_runs_its_own_scripts_and_only_a_record_makes_it_current(copy):
    script = copy / "workflow/scripts/regenerate.py"
    script.write_text(script.read_text() + "import lotsizing\nprint(lotsizing.__file__)\n")
    done = snakemake(copy, SMALL)
    assert str(copy / "src") in (copy / "results/logs/regenerate.log").read_text(), done.stdout
    assert "Nothing to be done" in snakemake(copy, "--dry-run", SMALL).stdout
    for records in copy / ".snakemake/records", copy / ".snakemake/metadata":
        shutil.move(records, copy / "away")
        assert "Regenerating" in snakemake(copy, "--dry-run", SMALL).stdout
        shutil.move(copy / "away", records)


def test_no_committed_output_is_current_in_a_fresh_clone(copy):
    patterns = "paper/tables/*", "paper/*.pdf", "figures/*", SMALL
    files = [str(file.relative_to(copy)) for pattern in patterns for file in copy.glob(pattern)]
    planned, forced = (
        re.findall(r"^(\w+) +(\d+)$", snakemake(copy, *files, *flags).stdout, re.MULTILINE)
        for flags in (["--dry-run"], ["--dry-run", "--forceall"])
    )
    assert ("batch", "59") in planned
    assert set(planned) == set(forced)


def test_snakemake_alone_can_lint_the_workflow_and_says_what_running_it_takes(copy, root):
    uv, python = [sys.executable, "-m", "uv", "--quiet"], copy / "bare/bin/python"
    subprocess.run([*uv, "venv", "--python", sys.executable, copy / "bare"], check=True)
    options = ["--python", python, "--constraint", root / "requirements.txt"]
    subprocess.run([*uv, "pip", "install", *options, "snakemake"], check=True)
    linted = snakemake(copy, "--lint", python=python)
    assert linted.returncode == 0, linted.stdout
    refused = snakemake(copy, SMALL, python=python)
    assert refused.returncode == 2
    assert "lotsizing is not installed" in refused.stdout


def test_the_two_default_profiles_are_equal(copy):
    profile = "profiles/default/config.yaml"
    assert (copy / profile).read_text() == (copy / "workflow" / profile).read_text()
