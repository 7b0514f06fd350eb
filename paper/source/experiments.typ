#import "lib.typ": *

= Two experiments on the central conclusion <experiments>

== Are close local minima the cause?

#let close = config.claims.at("9a")
#let minima(key) = value("local-minima", key, horizon: longest)
#let smoothed = rows("smoothing")
#let rate(row) = pct(row.successes / row.runs)
#let last-de1(landscape) = altered(landscape, de1).last(default: (successes: 0, runs: 1, horizon: longest))

The paper does not define a _local minimum_. We take it to be a schedule that no change of a single decision improves. We call one _cheap_ if it costs less than #pct1(close.gap) more than the optimum, and _close_ if it also differs from the optimum in at most #close.bits decisions. The paper says that the diverse variants win because of close minima (claim 14).
#holds("local minima", judged("confirmed", "9a") and judged("not confirmed", "9b") and ends("close_in_cost") > ends("failed") / 2 and ends("close") < ends("failed") / 4)[
  We listed all local minima. Close ones exist, but they are few: #num(minima("close")) of #num(minima("minima")) at $H = #longest$. Of our #num(ends("failed")) failed runs of PSO, DE and HS, #pct(over(ends("close_in_cost"), ends("failed"))) end within the bound on the cost, but only #pct(over(ends("close"), ends("failed"))) end within both bounds.
]

The paper could not test its explanation, because it did not change the problem. We can. To take a minimum out, we make one of its cycles just so much dearer that a single change improves it. We never touch a cycle of the optimum, and we repeat this until no close minimum is left.
#holds("smoothing is sound", smoothed.all(row => row.same_optimum and (row.landscape == "as it is" or row.close_minima == 0)))[
  A new listing confirms that the optimum is the same and that no close minimum remains.
]

#holds("claim 14", judged("not confirmed", "14") and claim("14").passed == 0)[
  *Without close minima, neither DE1 nor gbest PSO does better* (@smoothing). Under our definition, then, close minima are not what makes them fail.
]
#let worse = altered("no close minima", de1).filter(row => row.p_value > 1 - alpha / 2)
#for row in worse [At $H = #num(row.horizon)$, DE1 even does significantly worse, with #rate(row) against #pct(row.successes_before / row.runs). A dearer cycle changes every schedule that contains it, so our change has side effects.]
#holds("cheap minima", cheap-minima-matter)[
  A wider version of the paper's explanation does hold for DE1. If we take out all cheap minima, at any distance, its successes at $H = #num(last-de1("as it is").horizon)$ rise from #rate(last-de1("as it is")) to #rate(last-de1("no cheap minima")). Even that does not help gbest PSO.
]

#let variants = smoothed.map(row => row.variant).dedup()
#figure(
  ruled(
    columns: 5 + variants.len(), align: (right, left) + (right,) * (3 + variants.len()),
    ([$H$], [Problem], [Cycles made dearer], [Close minima], [Cheap minima], ..variants.map(short)),
    smoothed.chunks(variants.len()).map(group => {
      let row = group.first()
      (if row.landscape == "as it is" { num(row.horizon) } else { [] }, row.landscape, num(row.dearer_cycles), num(row.close_minima), num(row.cheap_minima), group.map(row => [#rate(row) (#num(100 * calc.sqrt(row.successes * (row.runs - row.successes) / calc.pow(row.runs, 3))))]))
    }),
  ),
  caption: [*Success rates with and without local minima near the optimum.* Cheap minima lie within #pct1(close.gap) of the optimum, and close ones within #close.bits decisions too. DE1 and DE2 have $F = 0.7$ and $"CR" = 0.3$; DE2 is the diverse control. A run fails after #num(config.smoothing.budget) evaluations. #on-instance, under the default reading: #variants.map(v => [#config.smoothing.seeds.at(v) of #short(v)]).join(", ", last: " and ") in each row, with seeds from #num(config.smoothing.first_seed). In brackets is the standard error, in points.],
) <smoothing>

== With restarts, greedy DE catches up

Even a few failures make a variant costly, because each uses up the whole budget. But a greedy variant is quick when it succeeds. A user would therefore stop a run at some _cut-off_ and start again @luby1993. For each greedy variant we chose the cut-off that is best for our study's runs at $H = #longest$, and then judged it on #config.extension.restarts.seeds fresh runs (@restarts).
#holds("restarts", beat-winner != ())[
  *With restarts, #listed(beat-winner.map(row => short(row.variant))) beat the paper's winner* at the paper's own $F$ and CR. They need #span(beat-winner.map(row => row.ert / winner.ert), pct) of its evaluations.
]
#holds("level with the best DE2", best-greedy.low < best-de2.high and best-de2.low < best-greedy.high)[
  They have been tuned, and the winner has not. DE2 at its best setting, which needs no cut-off, is as fast as they are.
]
#holds("gbest has no cut-off", restarts("greedy").all(row => row.variant != gbest))[
  For gbest PSO no cut-off could be chosen, because none of its runs succeeds at this horizon.
]
So diversity makes a single run reliable, but it is not needed to find the optimum quickly. A good cut-off must be learnt from earlier runs, though, and we tried only this instance.

#figure(
  ruled(
    columns: 6, align: (left, left) + (right,) * 4,
    ([Variant], [], [Cut-off], [Expected running time], [95% interval], [Without restarts]),
    rows("extension-restarts").filter(row => row.role != "best greedy" or restarts("greedy").all(other => other.variant != row.variant)).map(row => (
      named(row.variant), row.role.replace("'", "’"), if row.cut_off == float.inf [none] else { num(row.cut_off) },
      num(row.ert), [#num(row.low) to #num(row.high)], if row.cut_off < float.inf { num(row.ert_without_restarts) } else { [] },
    )),
  ),
  caption: [*Evaluations needed with restarts at $H = #longest$.* The expected running time counts all evaluations, those of runs that were cut off included, for each success. #on-instance, under the default reading: #config.extension.restarts.seeds in each row, with seeds from #num(config.extension.restarts.first_seed). The cut-offs, the best setting of DE2 and the last column come from seeds 0 to #(config.seeds - 1).],
) <restarts>
