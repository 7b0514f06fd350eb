#import "lib.typ": *

= What replicates <replication>

One study of #config.seeds runs a cell has its share of luck. So besides our study we made _large samples_ of the five tabulated variants, with #num(design.seeds) runs a cell on fresh seeds. (COMSOAL's are drawn from the geometric law that its runs follow.) The paper's figures and tables are redrawn from our study, and our verdicts rest on the large samples wherever they can.

== Success rates and evaluations

#let large(name, horizon, key) = value("table4-test-cells", key, reading: "default", algorithm: name, horizon: horizon)
#holds("success rates", judged("confirmed", "1b") and large("PSO", 12, "successes_in_100") > large("PSO", 12, "paper_successes") + 5)[
  *The success rates replicate* (@success-rates). In #tally("1b") cells, Fisher's exact test finds no difference between the paper and our large samples. That is an easy test to pass, because in #rows("table4").filter(row => row.paper_successes in (0, 100)).len() cells all of the paper's runs succeed or none does. The clearest exception is PSO at $H = 12$, which succeeds in #num(large("PSO", 12, "successes_in_100"))% of our runs and in #num(large("PSO", 12, "paper_successes"))% of the paper's.
]

#plot("fig02-success-rates") <success-rates>

#holds("DE2 is best", config.horizons.all(horizon => best-at(horizon) == "DE2"))[
  *The order of the algorithms replicates* (@boxplots and our @table4). The paper calls an algorithm best if it has the most successes, and then the smallest mean. By that rule DE2 is the best in our study at every horizon, as it is in the paper from $H = 18$ on.
]
A mean over the successful runs flatters an algorithm that sometimes fails. We therefore also use the _expected running time_: all evaluations spent, failed runs included, divided by the number of successes.
#holds("order", judged("confirmed", "3a") and three.all(reading => under(reading, "3a") == "confirmed"))[
  By this stricter measure, the paper's order of DE2, DE5, PSO, HS and COMSOAL holds in #tally("3a") comparisons, one for each neighbouring pair and each horizon from $H = #config.claims.at("3a").from_horizon$ on. It is confirmed under all three readings.
]

#plot("fig03-09-boxplots") <boxplots>

#let pair(row, key) = {
  let ours = num(row.at(key))
  (if row.best { strong(ours) } else { ours }, text(fill: luma(90), num(row.at("paper_" + key))))
}
#let reported = rows("table4").filter(row => row.algorithm in (..four, "COM") and row.successes + row.paper_successes > 0).map(row => row + (best: row.algorithm == best-at(row.horizon)))
#papers-table(
  "4",
  ruled(
    columns: 12, align: (right, left) + (right,) * 10, inset: (x: 4.6pt, y: 1.9pt),
    ([], [], ..([Successes], [Mean], [Deviation], [Least], [Most]).map(table.cell.with(colspan: 2, align: center)),
      [$H$], [], ..([ours], [paper]) * 5),
    reported.map(row => (
      ..if row.algorithm == "PSO" { (table.hline(stroke: 0.3pt + gray), num(row.horizon)) } else { ([],) },
      if row.best { strong(row.algorithm) } else { row.algorithm },
      ("successes", "mean", "sd", "min", "max").map(key => pair(row, key)),
    )),
  ),
  caption: [*Successes and evaluations: our study beside the paper's (grey).* The statistics leave failed runs out. Our deviations divide by the number of successes less one, and the paper's by that number. Bold is our best by the paper's rule: the most successes, then the smallest mean. COMSOAL is left out where it succeeds in neither study. #on-instance, under the default reading, with seeds 0 to #(config.seeds - 1).],
) <table4>

== Significant differences

#let shares(reading) = rows("table5-studies", reading: reading).filter(row => row.second != "COM")
#let legible(table) = table.filter(row => row.paper_significant in ("yes", "no"))
#let expected(reading) = legible(shares(reading)).map(row => if row.paper_significant == "yes" { row.share } else { 1 - row.share }).sum()
#let own = legible(rows("table5").filter(row => row.first in four and row.second in four))
#let always = own.filter(row => row.paper_significant == "yes").len()
#let unlike(row) = row.paper_significant in ("yes", "no") and (row.share > 0.5) != (row.paper_significant == "yes")

The paper's Table 5 says which pairs of algorithms differ significantly by the rank-sum test. Any difference becomes significant with enough runs, so we ask how often a study of 100 runs, drawn from the large samples, finds it (our @table5).
#holds("Table 5", judged("confirmed", "2") and shares("default").filter(unlike).all(row => row.horizon <= 30) and own.all(row => row.horizon <= 30 or row.significant == row.paper_significant) and expected("default") < always)[
  *Table 5 replicates beyond $H = 30$, but says little.* Its disagreements with us all lie at shorter horizons, where a study's outcome often depends on its seeds. Leaving COMSOAL aside, a study agrees with the paper on #num(expected("default"), digits: 1) of the #own.len() legible pairs on average, and on #num(expected("recovered"), digits: 1) under the recovered reading. Our own study agrees on #own.filter(row => row.significant == row.paper_significant).len(). To answer "significant" every time would score #always, so this agreement is weak evidence that our algorithms are the paper's.
]

#let mark(outcome) = (yes: [yes], no: [no]).at(outcome, default: [?])
#let pairs = shares("default").map(row => (row.first, row.second)).dedup()
#papers-table(
  "5",
  ruled(
    columns: (auto,) + (1fr, 1fr, 1.3fr) * pairs.len(), align: (right,) + (center, center, right) * pairs.len(), inset: (x: 2.5pt, y: 2.2pt),
    ([], ..pairs.map(names => table.cell(colspan: 3, align: center, names.join("–"))),
      [$H$], ..([paper], [ours], [share]).map(text.with(size: 7.5pt)) * pairs.len(),
      ..range(pairs.len()).map(k => table.vline(x: 1 + 3 * k, stroke: 0.3pt + gray))),
    config.horizons.map(horizon => (num(horizon), shares("default").filter(row => row.horizon == horizon).map(row => (
      mark(row.paper_significant),
      mark(value("table5", "significant", horizon: horizon, first: row.first, second: row.second)),
      if unlike(row) { strong(pct(row.share)) } else { pct(row.share) },
    )))),
  ),
  caption: [*Rank-sum tests at the #pct(alpha) level: the paper's beside ours.* "Yes" is a significant difference, and "?" cannot be read in our copy of the paper, a rough scan that we read with the help of its text. "Ours" is our study, with seeds 0 to #(config.seeds - 1). "Share" is how many studies of 100 runs, drawn from the large samples, find a difference; it is bold where most of them disagree with the paper. Failed runs count at their budget. COMSOAL's pairs, all significant in the paper, are in the repository. #on-instance, under the default reading.],
) <table5>

== The variants that the paper does not tabulate

#let de2 = rows("all-variants", horizon: longest).filter(row => row.variant.starts-with("de2"))
#let fastest = de2.sorted(key: row => row.ert).first()
#let slowest = de2.sorted(key: row => row.mean).last()
#let flawless = de2.filter(row => rows("all-variants", variant: row.variant).all(cell => cell.successes == cell.runs))
#let failure-rate(..prefixes) = {
  let own = rows("all-variants").filter(row => prefixes.pos().any(p => row.variant.starts-with(p)))
  1 - own.map(row => row.successes).sum() / own.map(row => row.runs).sum()
}
#let selection(key, scheme) = column("hs-selection", key).filter(ahead => ahead == scheme).len()

#holds("greedy variants", judged("confirmed", "4a", "4b") and failure-rate("de1", "de3", "de4") > 10 * failure-rate("de2", "de5"))[
  *The greedy variants fail, as the paper says.* At $H = #longest$, gbest PSO succeeds in #num(value("all-variants", "successes", horizon: longest, variant: "pso-gbest")) of #config.seeds runs. Over all settings and horizons, #pct(failure-rate("de1", "de3", "de4")) of the greedy DE runs fail, against #pct1(failure-rate("de2", "de5")) of those of DE2 and DE5 (@heat-map).
]

#holds("DE setting", judged("not confirmed", "6a") and judged("confirmed", "6b") and fastest in flawless and slowest.variant == "de2-f0.7-cr0.3")[
  *The recommended DE setting is not the best for the recommended operator.* The paper calls $F = 0.7$, $"CR" = 0.3$ the most successful. It does have the most successes, but only when the three greedy operators are counted in. With DE2, #flawless.len() of the #de2.len() settings never fail, and at $H = #longest$ the paper's has the highest mean of them all. The setting #setting(fastest.variant) needs #pct(over(fastest.ert, slowest.ert)) of its evaluations.
]

#holds("HS selection", judged("not confirmed", "7") and failure-rate("hs-uniform") < failure-rate("hs-ranking") and selection("faster_by_rank_sum", "ranking") > selection("faster_by_rank_sum", "uniform"))[
  *Uniform selection in HS is more reliable than ranking, but not faster.* It fails in #num(column("hs-selection", "uniform_failures").sum()) runs and ranking in #num(column("hs-selection", "ranking_failures").sum()), of #num(rows("hs-selection").len() * config.seeds) each. We compared the two at #rows("hs-selection").len() combinations of horizon and memory size. By the paper's own rank-sum test, ranking is the faster in #selection("faster_by_rank_sum", "ranking") of them and the slower in #selection("faster_by_rank_sum", "uniform"). By expected running time, uniform selection is ahead in #selection("lower_ert", "uniform") and behind in #selection("lower_ert", "ranking"). The other #selection("lower_ert", "undecided") are undecided, so our data neither confirm nor refute the paper's preference for it.
]

== Running time, and the exact method

@running-time shows our times beside the paper's. Times depend on the program and the machine, so we judge no claim by them.
#holds("shortest path", judged("confirmed", "11a") and judged("not confirmed", "11b"))[
  The paper compares its heuristics with trying every schedule, and they do need far fewer evaluations. *But they are no alternative to the exact method.* At $H = #longest$, the shortest path reads each of #num(longest * (longest + 1) / 2) cycle costs once, while DE2 prices #num(ert("DE2", longest)) whole schedules. Both first need those costs. The path also proves its answer, whereas a heuristic knows when to stop only because we give it the optimum.
]

#plot("fig10-running-time", width: 92%) <running-time>
