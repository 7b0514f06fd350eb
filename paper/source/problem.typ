#import "lib.typ": *

= Introduction

When should a firm order, and how much, if each order has a fixed cost and stock is costly to hold? Wagner and Whitin @wagner1958 solved this _lot-sizing_ problem for known demand, and Vargas @vargas2009 solved it for random demand. Piperagkas, Konstantaras, Skouri and Parsopoulos @piperagkas2012, whom we call "the paper", apply three general-purpose search heuristics to Vargas's model and compare how soon each finds the optimum. They conclude that differential evolution is the best of them, and that searches which keep a diverse population beat those which follow their best member.

The paper prints its test data and detailed statistics, which makes a close replication possible. It has no code, and it leaves several settings unsaid. We wrote our own code in Python, and did not contact the authors. @replication shows what replicates, and @ledger-section gives a verdict on each claim. @recovery asks what the printed statistics reveal about the unsaid settings. @experiments adds two experiments on the paper's central conclusion, and @policies asks what its model costs a planner.

*Numbering.* A plain number, as in Table 4, Fig. 2 or Eq. 37, is always the paper's. Where we redraw one of its figures or tables, we keep that number, and speak of "our Table 4". Figures and tables that only we have get an R, as in @readings. A section is ours unless we say otherwise.

= The problem and the algorithms

== The model

A planner looks $H$ periods ahead; $H$ is the _horizon_. An order in period $t$ has the setup cost $A_t$. At the end of a period, each unit in stock costs $h$. Demand that cannot be met waits as a backlog, and each such unit costs $p h$; we call $p$ the _backlog ratio_. All orders are fixed before any demand is seen. The total demand up to period $t$ is normal, with mean $mu_t$ and standard deviation $sigma_t$.

A _cycle_ runs from an order in period $i$ to the next order in period $j$. If $S$ units have arrived in all, the cycle's expected cost is (Eq. 37)
$ K(S, i, j) = A_i + sum_(t=i)^(j-1) h sigma_t [z_t + (1 + p) I_N (z_t)], quad z_t = (S - mu_t) / sigma_t, $
where $I_N (z)$ is the expected excess of a standard normal variable over $z$. The best $S$ follows from one equation, so each cycle has one cost, which we compute once. Orders arrive at once, because the paper's experiment names no lead time. Period 1 always orders. A _schedule_ is therefore $H - 1$ yes-or-no decisions, and its cost is the sum of its cycles' costs. To compute that cost once is one _evaluation_.

The cheapest schedule is a shortest path through the cycle costs, as Vargas showed. We use that path as the optimum that the heuristics must hit. Trying every schedule confirms it up to $H = #num(most(column("table2", "horizon", extrapolated: false)))$.

== The algorithms

*Particle swarm optimization* (PSO) @kennedy1995 @clerc2002 moves $N = #config.population_factor H$ particles in the unit box, and reads a component above one half as an order. Each particle has a velocity. It is pulled towards the best position that it has seen, and towards the best that its neighbours have seen. In _gbest_ PSO the neighbours are the whole swarm, and in _lbest_ PSO they are the two beside it on a ring. The pulls have the weights $c_1 = c_2 = 2.05$, and the velocity is damped by $chi = 0.729$.

*Differential evolution* (DE) @storn1997 keeps $N$ vectors in the same box. For each member it builds a mutant from differences between other members, scaled by a factor $F$. A trial takes each component from the mutant with probability CR, and replaces the member if it is strictly cheaper. The paper tries five mutation operators (Eq. 19 to 23), each with $F$ in {#config.variants.de_f.map(str).join(", ")} and CR in {#config.variants.de_cr.map(str).join(", ")}. DE2 and DE5 start from a random member, while DE1, DE3 and DE4 build on the best one. We call these three and gbest PSO the _greedy_ variants, and the others _diverse_.

*Harmony search* (HS) @geem2001 keeps a memory of schedules. It copies each decision of a new schedule from a member with probability 0.9, and otherwise draws it at random. The member is selected uniformly, or by a ranking that favours cheap ones. With probability 0.3, a _pitch adjustment_ then shifts the decision by up to a step $w$ before it is rounded. Each iteration makes half as many new schedules as the memory holds, and the best of them may replace its worst fifth. *COMSOAL* (COM) @arcus1966, the paper's baseline, builds random schedules. It abandons one that cannot be the best so far; we count that as an evaluation too.

#let variants(prefix) = column("all-variants", "variant").dedup().filter(name => name.starts-with(prefix)).len()
*The experiment.* The paper's _instance_ (its Table 1) lists the setup costs and demands of 48 periods. A _run_ searches the first $H$ of them, for $H$ = #listed(config.horizons). It _succeeds_ when it finds the optimum. It _fails_ when it has used its budget, which is $2^(H-1)$ evaluations or #num(config.max_evaluations), whichever is fewer. PSO, DE and HS count whole iterations, the first population included, as the paper's smallest counts imply. A _study_ makes #config.seeds runs of a variant at each horizon. Ours has #variants("") variants (#variants("de") of DE, #variants("pso") of PSO, #variants("hs") of HS, and COMSOAL), and so #num(column("all-variants", "runs").sum()) runs. The paper tabulates five variants, which we call by the algorithm's name alone: lbest PSO, HS with uniform selection and a memory of $10 H$, DE2 and DE5 at $F = 0.7$ and $"CR" = 0.3$, and COMSOAL. One of these at one horizon is a _cell_ of its Table 4.

#let plain(key) = column("plain-check", key).sum()
*Our code.* Each algorithm is written twice: in plain NumPy, to be read beside the paper's equations, and in compiled form, for speed. The compiled form skips work that provably cannot change a run, and ends a failing DE run once no trial can ever win. Such a run still counts as a failure at its budget.
#holds("plain code", plain("equal") == plain("runs") and plain("ended_early") > 0)[
  We repeated #num(plain("runs")) of the study's runs with the plain code, among them #num(plain("ended_early")) that the compiled form had ended early. All #num(plain("equal")) were equal in success, evaluations and best cost. The sample leaves out the slowest runs, and so the failures at longer horizons.
]

== Three readings of the paper

A _reading_ is a set of values for what the paper leaves unsaid. We use three (@settings), and they differ in how much they owe to the paper's results.

- The *literal reading* follows the text as closely as we can. PSO has no limit on its velocities, and the pitch step of HS is large enough to change a decision. We argued each choice from the text, and fixed them all before we first ran them together. We did know, from earlier runs, that each of these two settings alone fits Table 4 badly.
- The *default reading* was tuned with the paper's results in view. It adds a velocity limit, and has a pitch step so small that rounding always undoes it. Our study uses it, and so does every result for which we name no other reading.
- The *recovered reading* changes how PSO and DE start. It was chosen from many because it fits Table 4.

The text gives neither $h$ nor $p$, so all three use #costs. We chose these with the paper's results in view, so not even the literal reading is a blind prediction.

#let all-three(body) = table.cell(colspan: 3, align: center, body)
#figure(
  ruled(
    columns: (auto, auto, auto, auto, 1fr), align: (left, center, center, center, left),
    ([Setting], [Literal], [Default], [Recovered], [What the text says]),
    (
      ([PSO: velocity limit], [none], [0.5], [0.5], [Eq. 14 and 15 have no limit.]),
      ([PSO: first velocities], [$[-1, 1]$], [$[-0.5, 0.5]$], [$[0, 1]$], [Nothing.]),
      ([DE: first population], [$[0, 1]$], [$[0, 1]$], [${0, 1}$], [Usually uniform over the search space, here $[0, 1]$.]),
      ([HS: pitch step $w$], [1], [0.5], [0.5], [No value. Only a step above 0.5 can change a decision.]),
      ([Outside the box], all-three((clamp: [stopped at the bound], resample: [drawn again], "none": [allowed]).at(config.bounds)), [The algorithms work in the box.]),
      ([DE: a better trial enters], all-three(if config.de_update == "in-place" [at once] else [after the generation]), [Eq. 27 builds each generation from the last.]),
      ([HS: ranking pressure], all-three[#config.ranking_pressure], [The bias is strong. Linear ranking allows 2 at most.]),
      ([HS: memory], all-three(listed(config.variants.hs_memories.map(m => str(m))) + [ times $H$]), [Various sizes were tried; Table 4 has $10 H$.]),
      ([Costs], all-three(costs), [Nothing.]),
    ),
  ),
  caption: [*What the paper leaves unsaid, and the three readings.* Starting values are drawn uniformly from the set shown. The ranking pressure is the best member's chance of selection over the average member's.],
) <settings>
