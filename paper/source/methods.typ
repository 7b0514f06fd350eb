#import "lib.typ": *

= Introduction

When should a firm order, and how much, if each order has a fixed cost and stock is costly to hold? Wagner and Whitin @wagner1958 solved this for known demand, and Vargas @vargas2009 for random demand. Piperagkas, Konstantaras, Skouri and Parsopoulos @piperagkas2012, "the paper" below, solve Vargas's model with three general-purpose heuristics and compare how soon each finds the optimum. The paper prints its instance and detailed statistics, which makes a close replication possible. It has no code. We wrote ours in Python from the text alone, and did not contact the authors.

We ask how far the text alone gets, and what the printed statistics reveal of the rest (@recovery); whether the claims follow (@results and @ledger-section); how far they carry (@extension); and what the model itself costs a planner (@policies).

= The model

There are $H$ periods. An order in period $t$ costs $A_t$. At the end of a period, a unit in stock costs $h$ and a unit short costs $p h$; shortages are backlogged. All orders are fixed before any demand is seen. Demand up to period $t$ is normal, with mean $mu_t$ and deviation $sigma_t$.

A _cycle_ runs from an order in period $i$ to the next in period $j$. If $S$ units have arrived in all, its expected cost is (the paper's Eq. 37)
$ K(S, i, j) = A_i + sum_(t=i)^(j-1) h sigma_t [z_t + (1 + p) I_N (z_t)], quad z_t = (S - mu_t) / sigma_t, $
where $I_N$ is the normal loss integral. The best $S$ makes the mean of $Phi(z_t)$ over the cycle equal $p slash (1 + p)$. That gives each cycle one cost $C_(i j)$, which we compute once. Orders arrive at once; the paper's model has a lead time, but its experiment names none. Period 1 always orders, so a _schedule_ is $H - 1$ yes-or-no decisions, and its cost is the sum over its cycles.

The cheapest schedule is a shortest path through the $C_(i j)$, as Vargas showed and the paper recounts. We use that path as the optimum which runs must hit. Exhaustive search confirms it up to $H = #num(most(column("table2", "horizon", extrapolated: false)))$, where it goes through #num(most(column("table2", "sequences", extrapolated: false))) schedules.

= The algorithms

*PSO and DE* move $N = #config.population_factor H$ vectors in the unit box, and read a component above one half as an order. PSO uses constriction @clerc2002 with $chi = 0.729$ and $c_1 = c_2 = 2.05$. A particle follows either the best of the whole swarm (_gbest_) or the best among itself and its two neighbours on a ring (_lbest_). DE @storn1997 has five mutation operators. DE2 and DE5 add one or two scaled differences to a random member; DE1, DE3 and DE4 build on the best member. Each runs with every scale $F$ in {#config.variants.de_f.map(str).join(", ")} and every crossover rate $"CR"$ in {#config.variants.de_cr.map(str).join(", ")}. A trial replaces its parent only if it is strictly cheaper.

*HS* @geem2001 keeps a memory of $N$ schedules. It takes each decision of a new schedule from a member with probability 0.9, and otherwise at random, then perturbs it by up to $w$ with probability 0.3. The member is selected uniformly or by linear ranking. Of $N slash 2$ new schedules, the best $N slash 5$ may replace the worst in memory. *COMSOAL* (COM) builds random schedules, and abandons each as soon as it cannot be the best.

*Protocol.* Each of #column("all-variants", "variant").dedup().len() variants runs #config.seeds times at each horizon $H$ = #listed(config.horizons), on the first $H$ periods of the paper's instance. A run ends at the optimum, or fails after $2^(H-1)$ evaluations or #num(config.max_evaluations), whichever is fewer. We count whole iterations, the first population included, as the minima in the paper's Table 4 imply. Its five columns are lbest PSO, HS with uniform selection and memory $10 H$, DE2 and DE5 at $F = 0.7$ and $"CR" = 0.3$, and COMSOAL.

*Implementation.* The kernels are compiled, with positions in single precision, costs in double precision, and uniform numbers of 16 bits. Each run has its own random stream. Tests compare each kernel, iteration by iteration, with a plain transcription of the paper's equations, and compare DE1, DE2 and DE5 in distribution with SciPy's. We end a DE run early only when interval arithmetic proves that no trial can ever beat its parent; it is still reported as a failure at the budget. That spares #pct(1 - column("all-variants", "computed").sum() / column("all-variants", "evaluations").sum()) of all evaluations, and changes no result, and no time in this article. Nor does leaving unfinished a schedule of HS or COMSOAL that provably would be rejected.

== What the paper leaves unsaid

@settings lists the settings that the paper does not state. Our values make the _default reading_, on which the study's runs and the ledger rest. *They came from a pilot that saw the paper's results at all seven horizons*, so even the default reading is no blind prediction.

#let tried(key) = config.sensitivity.values.at(key, default: rows("sensitivity-fit", setting: key).map(row => row.value).dedup()).filter(v => v != config.at(key)).map(str).join(", ")
#figure(
  placement: none,
  ruled(
    columns: (auto, auto, auto, 1fr), align: left,
    ([Setting], [Default], [Also tried], [Remark]),
    (
      ([Holding cost $h$], "holding_cost", [The first 12 periods are Wagner and Whitin's example, with $h = 1$.]),
      ([Backlog ratio $p$], "backlog_ratio", [A ratio of 9 aims at no stock-out in 90% of periods.]),
      ([Leaving $[0, 1]$], "bounds", [Applies to PSO and DE.]),
      ([DE update], "de_update", [The paper's Eq. 27 reads as generational.]),
      ([PSO velocity limit], "velocity_limit", [The paper's Eq. 14–15 have none.]),
      ([PSO first velocities], "first_velocities", [Uniform within the limit, or on $[0, 1]$ (unit).]),
      ([DE first population], "de_first_population", [The paper gives the search space as both $[0, 1]^n$ and ${0, 1}^n$.]),
      ([HS pitch step $w$], "pitch_step", [On rounded schedules, $w <= 0.5$ never flips a decision, so pitch adjustment then does nothing.]),
      ([HS ranking pressure], "ranking_pressure", [The paper says "high"; 2 is the most that linear ranking allows.]),
    ).map(((label, key, remark)) => (label, str(config.at(key)), tried(key), remark))
      + (([HS memory over $H$], config.variants.hs_memories.map(str).join(", "), [], [The paper says "various".]),),
  ),
  caption: [The unsaid settings, and our choices.],
) <settings>
