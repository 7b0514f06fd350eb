#import "lib.typ": *

= What Table 4 reveals about the unsaid settings <recovery>

#let cells(reading, ..wanted) = rows("table4-test-cells", reading: reading, ..wanted)
#let cell(reading, name, horizon) = cells(reading, algorithm: name, horizon: horizon).first()
#let ratios(reading, ..wanted) = span(cells(reading, ..wanted).map(cell => cell.ratio), x => num(x, digits: 2))
#let errors(key) = value("table4-test-errors", key, algorithm: "all")

== The test

For each cell, Table 4 prints five statistics of 100 runs: the successes, and the mean, deviation, least and most of their evaluations. We ask whether those runs could be a sample of ours. That can be asked of #cells("default").len() cells; in the others, COMSOAL succeeds once or never.

+ We do not have the paper's runs, so we build a stand-in for them. It has the printed successes, least and most. Between those lie the quantiles of our runs, shifted and stretched to the printed mean and deviation.
+ We pool the stand-in with our large sample, and draw #num(design.permutations) random subsets of 100 runs from the pool.
+ For each subset, and for the paper, we turn the five statistics into standard scores among the subsets, with evaluations on a logarithmic scale. The sum of their squares is a distance.
+ The cell's _P-value_, written $P$, is the share of distances that are at least as large as the paper's.
+ Fisher's method combines the cells. Very small combined values come from the tail of its $chi^2$ distribution, so only their order of size means anything. We reject a reading if $P$ is below #alpha.

#holds("error rate", errors("cells_rejected") < 1.3 * alpha and joint("recovered", "all", key: "false_rejections_uncalibrated") < 1.5 * alpha)[
  When 100 of our own runs play the paper, the test wrongly rejects #pct1(errors("cells_rejected")) of the cells, as it should. With smaller samples it rejects too often, so there we calibrate it (@test-on-trial).
]

== The three readings

#holds("literal misfits", only-recovered-fits and ("PSO", "HS", "DE2").all(name => joint("literal", name) < alpha))[
  *The literal reading does not give Table 4* (#P(overall("literal"))), as @readings shows. Without a velocity limit PSO is too fast, with means #ratios("literal", algorithm: "PSO") times the paper's. With a pitch adjustment that acts, HS is far too slow at long horizons: at $H = #longest$ it succeeds in #num(cell("literal", "HS", longest).successes_in_100)% of runs, against the paper's #num(cell("literal", "HS", longest).paper_successes)%. That owes something to our choice of $w = 1$, but PSO and DE2 each reject this reading too.
]

#holds("default misfits", only-recovered-fits and ("PSO", "DE2").all(name => joint("default", name) < alpha) and joint("default", "all", key: "means_p") < overall("default"))[
  *The default reading, which we tuned, comes closer but is still rejected* (#P(overall("default"))). Our means are #ratios("default") times the paper's; PSO is too fast and DE2 too slow. The means alone show this even more strongly than all five statistics do: their squared standard scores add up to #num(joint("default", "all", key: "means_chi2")), where chance would give about #num(joint("default", "all", key: "cells")).
]

#let rejected = cells("recovered").filter(cell => cell.p_value < alpha)
#holds("recovered fits", only-recovered-fits and four.all(name => joint("recovered", name) > alpha))[
  *The recovered reading fits* (#P(overall("recovered"))). It has two _starting rules_: PSO draws its first velocities from $[0, 1]$, and DE draws its first population from ${0, 1}$. The squared scores of the means now add up to #num(joint("recovered", "all", key: "means_chi2")).
]
The test still rejects #rejected.len() of the #cells("recovered").len() cells, where chance would give #num(alpha * cells("recovered").len(), digits: 1).
#holds("COMSOAL", joint("recovered", "COM") < alpha and cell("recovered", "COM", 24).z_max < -2)[
  COMSOAL, which no reading changes, is narrowly rejected on its own (#P(joint("recovered", "COM"))), because the paper's longest run at $H = 24$ is unusually short.
]

#plot("readings") <readings>

== The starting rules are one explanation

#let rival = rows("table4-test-neighbours", reading: "rival").first()
We do not claim that the authors' program had these rules. There are four reasons for doubt.

+ *They were chosen for their fit.* Pilot runs screened many readings, most of them of PSO. The repository has no record of that search, so a reader can neither check nor repeat it. Fresh seeds remove our own luck from the choice, but not the luck in the paper's one sample, so the P-value flatters the reading.
+ *The text speaks against a binary start for DE.* The paper's Section 3.2 describes a uniform draw over the search space, and its Section 4.1 lets the algorithms work on real numbers in $[0, 1]$. Another detail could have the same effect.
  #holds("rival", rival.calibrated_p < alpha and rival.calibrated_p > 0.001)[
    We tested one rival: a real-valued start, with better trials that enter the population at once. It is rejected for DE2, though not strongly (#P(rival.calibrated_p), on #design.rival_seeds runs a cell).
  ]
+ #holds("PSO's start", joint("default", "PSO", key: "p_without_h12") > alpha)[
    *The case for PSO's rule rests on one horizon.* Without $H = 12$, the default PSO passes the test (#P(joint("default", "PSO", key: "p_without_h12"))).
  ]
+ *The outside evidence is mixed.* A later PSO program by the paper's first author @piperagkas2022, which we read before we settled on this reading, does draw its first velocities from $[0, 1]$. But it limits only the step towards the swarm's best. The step towards the neighbours' best, which lbest PSO uses, has no limit. So the program does not support our velocity limit.

== The costs

#let region = rows("cost-region")
#let passing = rows("cost-region", ruled_out: false)
#let outside = passing.filter(row => not row.same_optima)
The costs $h$ and $p$ decide which schedule is optimal, and so how hard it is to find. We varied them together, over #region.len() pairs (@cost-region).
#holds("cost region", passing.len() > 1 and passing.len() < region.len() / 4 and outside.len() < passing.len() / 2 and passing.any(row => (row.holding_cost, row.backlog_ratio) == (config.holding_cost, config.backlog_ratio)))[
  *Table 4 leaves a narrow band of costs, and not one pair.* Ours is among the #passing.len() pairs that pass. They have $h$ from #span(passing.map(row => row.holding_cost), str) and $p$ from #span(passing.map(row => row.backlog_ratio), str), and a higher $p$ goes with a lower $h$. #if outside.len() == 0 [All of them] else [Of them, #(passing.len() - outside.len())] have the same optimal schedule as ours at every horizon, so the table seems to identify the schedules more than the costs.
]
Of the #rows("cost-region", same_optima: true).len() pairs with those schedules, the test rejects #rows("cost-region", same_optima: true, ruled_out: true).len(). The band's edges are uncertain, because the grid is coarse and the samples are small. (They are other runs than the large samples, which is why our own pair has another P-value here.) We did not search beyond the grid.

#plot("cost-region", width: 83%) <cost-region>

== The other settings

#let fit(setting, ..wanted) = rows("sensitivity-fit", setting: setting, ..wanted)
#let left-open(setting) = fit(setting, ruled_out: false).map(row => row.value).dedup()
#let joint-p(setting, wanted) = value("sensitivity-fit", "joint_p", setting: setting, value: wanted)

From the recovered reading we changed each other setting alone (@sensitivity).
#holds("other settings", ("bounds", "velocity_limit", "pitch_step").all(key => left-open(key) == (config.at(key),)) and left-open("de_update").len() == 2)[
  Among the few values that we tried, the test leaves only ours for the velocity limit, the pitch step and the treatment of the bounds. So the authors' PSO seems to have had a limit that Eq. 14 does not show (without one, #P(joint-p("velocity_limit", "none"))), and their pitch adjustment seems hardly to have acted. The test leaves open when a better trial enters DE's population.
]
Values close to ours, or other combinations of values, may fit as well.
