#import "lib.typ": *

= Limits

We tested readings of the text, and not the authors' program. Two of the three were chosen with the paper's results in view, and so were the costs in all of them. Apart from the costs, we varied the unsaid settings one at a time. Our test sees only five statistics a cell. The verdicts on the untabulated variants rest on one study, and the two experiments rest on one instance. We use the instance that the paper prints, because its recipe for drawing one does not give instances like it (@regenerated).

= Conclusion

#holds("conclusion", only-recovered-fits and judged("confirmed", "1b", "3a", "4a", "4b") and judged("not confirmed", "11b", "14") and beat-winner != ())[
  The paper's main finding replicates. In a single run, the variants that keep their population diverse are the reliable ones, and DE2 leads the five that it tabulates. Its text is enough to find that order again, but not to repeat its numbers; those need settings that it does not state. Its explanation by close local minima fails a direct test, and its ranking does not survive restarts. Because it printed so much detail, all of this could be checked. Authors should do the same, and should also say how their populations start and how they are bounded.
]

#holds("advice", excess(last-policies, "static") > 10 * excess(last-policies, "fixed_dates"))[
  A planner should first ask what must be fixed in advance. Only where the quantities themselves are bound is the paper's model the right one, and then the shortest path solves it.
]

*How to rerun.* The command `make reproduce` builds a pinned environment, computes every run, and writes this article with its figures and tables. Each result in the text is read from those tables, and the build stops if the data cease to support a conclusion. The algorithms are in `src/lotsizing/search/`. The files `config/literal.yaml` and `config/recovered.yaml` switch to the other readings. The appendices have the side results, and other heuristics, instances and demand distributions.
