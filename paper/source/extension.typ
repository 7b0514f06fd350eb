#import "lib.typ": *

= Past the paper <extension>

#let sets = config.extension.sets
#let baseline(name, key) = value("extension-baselines", key, algorithm: name)
#let tuned(name) = baseline(name, "variant").split("-").slice(1).map(part => part.slice(1))
#let result(name, key, instances, ..wanted) = value("extension-performance", key, algorithm: name, ..("set": instances), ..wanted)
#let far(name, key, horizon) = result(name, key, "long", horizon: horizon)
#let factors(design, key) = listed(config.extension.at(design).at(key))

The paper rests on one instance, and names other heuristics and other demand distributions as next steps. We take up all three, on a small scale. The paper's algorithms use the default reading, and were not tuned for the new instances.

== Other heuristics

We add four searches that see only total costs and are counted like the paper's. *EA* is a (1+1) evolutionary algorithm that changes #tuned("EA").first() decisions on average. *GA* is a genetic algorithm of #tuned("GA").first() members, with tournaments and uniform crossover. *LS* is a local search that adds, drops or shifts an order, and restarts at random when no move helps. *ILS* restarts instead from its best schedule, with #tuned("ILS").first() periods in a row drawn again. These parameters won a small search on #sets.tuning.instances instances that appear nowhere else.

#holds("local search", ("LS", "ILS").all(name => baseline(name, "high") < 0.1 * baseline("DE2", "low")))[
  Both local searches need less than a tenth of DE2’s evaluations on the paper's longest instance (@baselines).
]
#holds("EA and GA", ("EA", "GA").all(name => share-of-de2(name) > 1))[
  EA and GA need more than DE2 there.
]
#holds("GA elsewhere", baseline("GA", "median_share_regenerated") < 1)[
  On the median regenerated instance, though, GA needs fewer.
]
The local searches probably owe their lead to the shift, which does in one move what takes the others two changes. The planner's rule of Silver and Meal @silver1973, applied to the expected cycle costs, does no search at all. It ends #pct(result("Silver–Meal", "mean_gap", "table1"), digits: 1) above the optimum on the paper's longest instance, and #pct(result("Silver–Meal", "mean_gap", "patterns"), digits: 1) on average on the public patterns below (at worst #pct(result("Silver–Meal", "worst_gap", "patterns"))).

#figure(
  ruled(
    columns: 6, align: (left,) + (right,) * 5,
    ([], [Successes], [Expected running time], [95% interval], [Over DE2’s], [Over DE2’s, regenerated]),
    rows("extension-baselines").filter(row => row.successes > 0).sorted(key: row => row.ert).map(row => (
      row.algorithm, num(row.successes), num(row.ert), [#num(row.low) – #num(row.high)],
      num(row.share_of_de2, digits: 3), num(row.median_share_regenerated, digits: 3),
    )),
  ),
  caption: [*Other heuristics beside the paper's at $H = 48$.* The expected running time counts all evaluations, failed runs included, for each success. #on-instance, under the default reading, with seeds 0 to #(sets.table1.seeds - 1) and at most #num(sets.table1.budget) evaluations. The last column is the median over the regenerated instances. A search that never succeeds is left out.],
) <baselines>

== Other instances

We use three sets. The _regenerated_ set has #sets.regenerated.instances instances of 48 periods, drawn by the paper's words and yet unlike its own (@regenerated); each gets #sets.regenerated.seeds runs of at most #num(sets.regenerated.budget) evaluations. The _rescaled_ set has #sets.rescaled.instances more, with #sets.rescaled.seeds runs of at most #num(sets.rescaled.budget), whose setup costs are multiplied by #factors("rescaling", "setup") and deviations by #factors("rescaling", "variability"). Each pair of factors but (1, 1) serves in turn. The _public patterns_ are ten demand patterns of 20 periods from Roberto Rossi's jsdp library @jsdp, each at setup costs of #factors("patterns", "setup") and at deviations of #factors("patterns", "variability") times the mean, with #sets.patterns.seeds runs. We rank by expected running time, and test as Demšar @demsar2006 advises.

#let separated(a, b, s) = mean-rank(b, s) - mean-rank(a, s) > value("extension-ranks", "critical_difference", field: "paper", ..("set": s))
#holds("Friedman", most(column("extension-ranks", "friedman_p")) < 0.001)[
  Friedman's test finds differences in every set, with $P < 0.001$.
]
#holds("DE2 stays first", ranked-first("DE2") and ranked-sets.all(s => four.all(a => mean-rank(a, s) < mean-rank("COM", s))))[
  Among the paper's five, DE2 ranks first and COMSOAL last in all three (@ranks), though DE2’s lead over the next is not always significant.
]
#holds("the middle moves", hs-passes-pso and separated("HS", "PSO", "patterns") and not separated("HS", "PSO", "regenerated") and not separated("HS", "PSO", "rescaled"))[
  PSO's lead over HS does not carry over. HS has the better mean rank in every set, though significantly so only on the public patterns.
]
Instances made from one pattern are not independent, so that set's critical difference is optimistic.

#plot("extension-ranks", width: 90%) <ranks>

#let horizons = config.extension.long_horizons
#let last = horizons.last()
We then lengthened #sets.long.instances regenerated instances to #listed(horizons.slice(1)) periods, with #sets.long.seeds run each of at most #num(sets.long.budget) evaluations (@horizons).
#holds("long horizons", four.all(name => far(name, "successes", 192) == 0 and far(name, "mean_gap", last) > far("Silver–Meal", "mean_gap", last)))[
  PSO, HS, DE2 and DE5 never find the optimum at $H = 192$. At $H = #last$ these four end #pct(least(four.map(name => far(name, "mean_gap", last))), digits: 1) to #pct(most(four.map(name => far(name, "mean_gap", last))), digits: 1) above it, worse than Silver–Meal's #pct(far("Silver–Meal", "mean_gap", last), digits: 1).
]
The paper's rule for the population then leaves DE and PSO only #num(calc.floor(sets.long.budget / config.population_factor / last)) iterations, and a smaller population might do better.
ILS finds the optimum in #num(far("ILS", "successes", last)) of #num(far("ILS", "runs", last)) runs at that length.

#plot("extension-horizons", width: 90%) <horizons>

== Other distributions

#let worst(ratio, up-to: float.inf) = most(rows("extension-distributions", backlog_ratio: ratio).filter(row => row.variability <= up-to).map(row => row.loss))

We solve the model for gamma, negative binomial and Poisson demand, with the true convolution of the periods' demands. On the first #config.extension.misspecification.horizon periods of the paper's instance, we set each period's deviation to a multiple of its mean. (A Poisson variable's deviation is fixed by its mean. So we count that demand in units so large that an average period has the wanted deviation.) A planner who knows these moments but assumes normal demand pays the extra cost of @distributions.
#holds("misspecification", worst(9) < 0.01 and worst(99) > 5 * worst(9) and worst(99) > worst(99, up-to: 0.5))[
  At $p = 9$ the loss never exceeds #pct(worst(9), digits: 2). At $p = 99$ the plan depends on the tail, and the loss grows with variability: at most #pct(worst(99, up-to: 0.5), digits: 1) up to a deviation of half the mean, and up to #pct(worst(99), digits: 1) beyond.
]

#plot("extension-distributions", width: 90%) <distributions>
