#import "lib.typ": *

= Results <results>

== The paper's tables

#let ratios(..names) = cells.filter(cell => cell.algorithm in names.pos()).map(cell => cell.ratio)
#let span(values) = [#num(least(values), digits: 2) to #num(most(values), digits: 2)]
#let lowest = cells.sorted(key: cell => cell.ratio).first()

@table4 and @agreement put our runs beside the paper's.
#holds("DE agrees", cells.filter(c => c.algorithm in ("DE2", "DE5")).all(c => c.judgement == "equivalent"))[
  DE2 and DE5 are equivalent to the paper's at every horizon, with ratios of means from #span(ratios("DE2", "DE5")).
]
#holds("PSO and HS are less sure", judged-as("different") == () and judged-as("undecided").len() > 0)[
  PSO and HS vary much more from run to run, so #config.seeds runs often cannot decide: their ratios run from #span(ratios("PSO", "HS")), and no cell is shown to be different.
]
#holds("PSO at 12", lowest.algorithm == "PSO" and lowest.horizon == 12 and lowest.high < 1 and lowest.successes_p < config.verdicts.alpha)[
  The clearest misfit is PSO at $H = 12$. Ours needs #num(lowest.ratio, digits: 2) times the evaluations and succeeds #num(lowest.successes) times against #num(lowest.paper_successes), so some detail of the authors' PSO probably differs from ours.
]
#holds("DE2 is best", config.horizons.all(horizon => best-at(horizon) == "DE2"))[
  By the paper's rule DE2 is the best at every horizon, as it is in the paper from $H = 18$ on.
]

#plot("agreement") <agreement>

#let pair(row, key, digits: 0) = {
  let ours = num(row.at(key), digits: digits)
  (if row.best { strong(ours) } else { ours }, text(fill: luma(90), num(row.at("paper_" + key), digits: digits)))
}
#let reported = rows("table4").filter(row => row.algorithm in (..four, "COM") and row.successes + row.paper_successes > 0).map(row => row + (best: row.algorithm == best-at(row.horizon)))
#figure(
  ruled(
    columns: 12, align: (right, left) + (right,) * 10, inset: (x: 3.7pt, y: 1.9pt),
    ([], [], ..([Successes], [Mean], [Deviation], [Least], [Most]).map(table.cell.with(colspan: 2, align: center)),
      [$H$], [], ..([ours], [paper]) * 5),
    reported.map(row => (
      ..if row.algorithm == "PSO" { (table.hline(stroke: 0.3pt + gray), num(row.horizon)) } else { ([],) },
      if row.best { strong(row.algorithm) } else { row.algorithm },
      ("successes", "mean", "sd", "min", "max").map(key => pair(row, key)),
    )),
  ),
  caption: [Evaluations of the successful runs, beside the paper's Table 4 (grey). Bold is the best by the paper's rule: most successes, then smallest mean. COMSOAL is left out where it succeeds in neither study.],
) <table4>

#let tests = rows("table5").filter(row => row.first in (..four, "COM") and row.second in (..four, "COM"))
#let differing = tests.filter(row => row.paper_significant in ("yes", "no") and row.significant != row.paper_significant)
#let against-de5 = value("table5", "effect_a", horizon: longest, first: "DE2", second: "DE5")
#let effect(other) = 1 - value("table5", "effect_a", horizon: longest, first: other, second: "DE2")

The paper's Table 5 tests each pair of algorithms by the rank-sum test. It tests COMSOAL even where that never succeeds, so we take failed runs in, at the budget.
#holds("Table 5", judged("confirmed", "2") and differing.all(row => row.horizon <= 30))[
  We reach the same outcome for #tally("2") pairs that are legible in our copy, and for all of them beyond $H = 30$.
]
Of our #tests.filter(row => row.significant == "yes").len() significant differences, #tests.filter(row => row.p_holm < config.verdicts.alpha).len() remain after Holm's correction over the whole table.
#holds("large effects", least((effect("PSO"), effect("HS"), against-de5)) > 0.71)[
  The effects are large at $H = #longest$: Vargha and Delaney's $A$ @vargha2000, the chance that a run of DE2 is the shorter, is #num(effect("PSO"), digits: 2) against PSO, #num(effect("HS"), digits: 2) against HS and #num(against-de5, digits: 2) against DE5.
]

== Counting the failures

#let hs(key) = value("expected-running-time", key, algorithm: "HS", horizon: longest)
#let hs-mean = value("table4", "mean", algorithm: "HS", horizon: longest)

A mean over successful runs flatters an algorithm that sometimes fails. The _expected running time_ divides all evaluations spent, failures included, by the number of successes.
#holds("HS fails", hs("low") > hs-mean)[
  For HS at $H = #longest$ it is #num(hs("ert")) (95% bootstrap interval #num(hs("low")) to #num(hs("high"))), well above the mean of #num(hs-mean).
]
#holds("order", judged("confirmed", "3a") and not judged("not confirmed", "3b"))[
  The paper's order of DE2, DE5, PSO, HS and COMSOAL survives this stricter measure in #tally("3a") comparisons, and #tally("3b") measures of the gaps widen with the horizon.
]
@boxplots and @run-lengths show the whole distributions.

#figure(
  grid(columns: 2, picture("fig03-boxplots-h12", width: 92%), picture("fig09-boxplots-h48", width: 92%)),
  caption: [The paper's Figs. 3 and 9, from our successful runs. Notches are 95% intervals of the median, and crosses are outliers.],
) <boxplots>
#plot("run-lengths", width: 92%) <run-lengths>

== The variants that the paper does not tabulate

#let variants = rows("all-variants", horizon: longest)
#let fastest = variants.filter(row => row.variant.starts-with("de2")).sorted(key: row => row.ert).first()
#let (_, f, cr) = fastest.variant.split("-")
#let failure-rate(..prefixes) = {
  let own = rows("all-variants").filter(row => prefixes.pos().any(p => row.variant.starts-with(p)))
  1 - own.map(row => row.successes).sum() / own.map(row => row.runs).sum()
}
#let minima(key) = value("local-minima", key, horizon: longest)

#holds("gbest", judged("confirmed", "4a", "4b"))[
  gbest PSO gets stuck as the paper says: it succeeds in #num(value("all-variants", "successes", horizon: longest, variant: "pso-gbest")) of #config.seeds runs at $H = #longest$.
]
#holds("operators", failure-rate("de1", "de3", "de4") > 10 * failure-rate("de2", "de5"))[
  So do the DE operators that follow the best member: over all settings and horizons #pct(failure-rate("de1", "de3", "de4")) of their runs fail, against #pct(failure-rate("de2", "de5"), digits: 1) for DE2 and DE5 (@heat-map).
]
#holds("DE setting", judged("not confirmed", "6a") and judged("confirmed", "6b") and fastest.successes == fastest.runs)[
  The paper calls $F = 0.7$, $"CR" = 0.3$ the most successful setting. That is right if it means the most successes over all five operators. It is not the fastest for the two that the paper recommends: at $H = #longest$, DE2 with $F = #f.slice(1)$ and $"CR" = #cr.slice(2)$ also never fails, and needs #pct(over(fastest.ert, ert("DE2", longest))) of the evaluations.
]
#holds("HS selection", judged("not confirmed", "7") and failure-rate("hs-uniform") < failure-rate("hs-ranking"))[
  In HS, uniform selection fails less often than ranking (#pct(failure-rate("hs-uniform"), digits: 1) against #pct(failure-rate("hs-ranking"), digits: 1)), which leans the paper's way. But its expected running time is significantly lower in only #tally("7") cells, so we cannot confirm that it is the more efficient.
]

#plot("de-heat-map") <heat-map>

The paper explains the success of diverse variants by local minima that lie one or two decisions and less than 0.6% from the optimum. We listed every schedule that no single flip improves, at every horizon.
#holds("local minima", judged("confirmed", "9a") and judged("not confirmed", "9b"))[
  Such close minima exist, but they are the exception: #num(minima("close")) of #num(minima("minima")) at $H = #longest$, where the median one is #num(minima("median_bits")) decisions and #pct(minima("median_gap"), digits: 1) away.
]
#holds("runner-up", minima("least_gap") < 0.001)[
  The best of them is only #pct(minima("least_gap"), digits: 4) dearer than the optimum. So "success" is a very strict demand, and a failed run may still hold a good plan.
]

== Running time, and the exact method

#let exact(key) = value("table2", key, horizon: longest)
#let seconds(name) = value("table4", "seconds", horizon: longest, algorithm: name)

Our code spends its time differently from the authors', so @running-time can be compared in order only; claim 10 in @ledger gives the outcome. Those times lie close together, so on a busy machine that verdict can differ from one rerun to the next.
#holds("exhaustive search", not judged("not confirmed", "11a") and ert("DE2", longest) / exact("sequences") < ert("DE2", 24) / calc.pow(2, 23))[
  The paper compares its heuristics with exhaustive search, and they do beat it by a margin that grows with the horizon (@times).
]
But the model has structure that neither uses.
#holds("shortest path", judged("not confirmed", "11b") and exact("shortest_path_seconds") < seconds("DE2"))[
  Given the cycle costs, the shortest path solves $H = #longest$ in #num(1000 * exact("shortest_path_seconds"), digits: 2) ms, and DE2 takes #num(1000 * seconds("DE2"), digits: 1) ms. Both first need those costs, which take our code #num(1000 * exact("cycle_costs_seconds"), digits: 1) ms, so from end to end the factor is only #num((exact("cycle_costs_seconds") + seconds("DE2")) / (exact("cycle_costs_seconds") + exact("shortest_path_seconds")), digits: 1). What weighs more is that the path proves its answer, whereas a heuristic knows when to stop only because we give it the optimum. For this model, then, the heuristics are not an alternative to the Wagner–Whitin approach.
]
In fairness, they ask nothing of the cost function. They would still apply with capacities or several items, where a shortest path of this kind does not, and the paper's model is a useful test for them just because its optimum is known.

#plot("fig10-running-time", width: 88%) <running-time>
#plot("time-to-optimum", width: 76%) <times>
#place.flush()
