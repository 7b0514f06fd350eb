"""The README says what the committed tables and the command say."""

import re

import pandas as pd
import pytest

from lotsizing.cli.main import main


@pytest.fixture(scope="module")
def readme(root):
    return (root / "README.md").read_text(encoding="utf-8")


def test_the_verdict_follows_the_tables(root, readme):
    def table(name):
        return pd.read_csv(root / f"paper/tables/{name}.csv")

    p = table("table4-test").query("algorithm == 'all'").set_index("reading").p_value
    by_horizon = table("extension-policies").query("set == 'table1'").set_index("horizon")
    static = by_horizon.static / by_horizon.best - 1
    by_costs = table("extension-policy-costs")
    other_costs = by_costs.static / by_costs.best - 1
    restarts = table("extension-restarts").groupby("role").ert.min()
    winner = restarts["the paper's winner"]
    local_search = table("extension-baselines").set_index("algorithm").share_of_de2["LS"]
    verdicts = table("claims").set_index("id").verdict
    assert p["literal"] < 1e-10
    assert verdicts[["1b", "3a", "4a", "14"]].tolist() == ["confirmed"] * 3 + ["not confirmed"]
    for phrase in [
        f"all {table('all-variants').runs.sum():,} runs",
        f"*default* one (P = {p['default']:.5f})",
        f"fits (P = {p['recovered']:.2f})",
        f"greedy DE needs {restarts['best greedy'] / winner:.0%} of its winner's",
        f"another setting ({restarts['best DE2'] / winner:.0%})",
        f"in advance costs {static[48]:.0%} more",
        f"{static[12]:.0%} at 12 periods, and {other_costs.min():.0%} to {other_costs.max():.0%}",
        f"it costs at most {(by_costs.anew / by_costs.best - 1).max():.1%} more",
        f"local search needs {local_search:.0%} of DE2's",
    ]:
        assert phrase in " ".join(readme.split())


def test_the_example_prints_what_is_shown(root, readme, capsys, monkeypatch):
    command, shown = re.search(r"\$ lotsizing (.*?)\n(.*?)```", readme, re.DOTALL).groups()
    monkeypatch.chdir(root)
    assert main(command.split()) == 0
    assert capsys.readouterr().out == shown


def test_every_link_in_the_docs_leads_to_a_file(root):
    pages = [root / "README.md", *root.glob("[cdf]*/*.md")]
    links = [
        page.parent / target
        for page in pages
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 50
    assert [link for link in links if not link.exists()] == []
