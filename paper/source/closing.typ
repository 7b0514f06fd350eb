#import "lib.typ": *

= Limits

We tested readings of the text, and not the authors' program. Two of the three were chosen with the paper's results in view, and so were the costs in all of them. Beyond the three readings and the costs, we changed the unsaid settings only one at a time. Our test sees only five statistics a cell. The verdicts on the untabulated variants rest on one study, and the two experiments rest on one instance. We use the instance that the paper prints, because its recipe for drawing one, as we understand it, does not give instances like it (@regenerated).

= Conclusion

#holds("conclusion", only-recovered-fits and judged("confirmed", "1b", "3a", "4a", "4b") and judged("not confirmed", "11b", "14") and beat-winner != ())[
  The paper's main finding replicates. In a single run, the variants that keep their population diverse are the reliable ones, and from $H = 18$ on DE2 leads the five that it tabulates. Its text is enough to find that order again, but not to repeat its numbers; those need settings that it does not state. Our experiment does not support its explanation by close local minima, though near-optimal minima at any distance do matter to DE1. With restarts, greedy DE beats its winner and ties with the best DE2. Because the paper printed so much detail, all of this could be checked. Authors should do the same, and should also say how their populations start and how they are bounded.
]

#holds("beyond the paper", hs-passes-pso and share-of-de2("LS") < 0.1)[
  The order does not wholly carry over to other instances, where HS ranks above PSO. And a plain local search needs only #pct(share-of-de2("LS")) of DE2’s evaluations on the paper's longest instance (@extension).
]
#holds("advice", most(excesses("anew")) < 0.01)[
  A planner can use the paper's model, but should solve it by the shortest path, and solve it anew each period wherever orders may still be changed.
]

*How to rerun.* The code and the data are in the repository that holds this article, under the MIT licence. With Python 3.11 to 3.13, the command `make reproduce` builds a pinned environment, computes every run, and writes this article with its figures and tables. That takes minutes on two cores; `docs/performance.md` has the times and the machine. Each result in the text is read from those tables, and the build stops if the data cease to support a conclusion. The algorithms are in `src/lotsizing/search/`. The files `config/literal.yaml` and `config/recovered.yaml` switch to the other readings. The appendices have the side results, and other heuristics, instances and demand distributions.
