#import "lib.typ": *

#block(fill: luma(244), inset: 10pt, width: 100%)[
  *Abstract.* Lot sizing asks when to order stock, and how much. Piperagkas et al. solve it for uncertain demand with three search heuristics: particle swarm optimization (PSO), differential evolution (DE) and harmony search (HS). They published no code. We rebuilt their study, in #num(column("all-variants", "runs").sum()) runs.

  #holds("abstract: replicates", judged("confirmed", "1b", "3a", "4a") and three.all(reading => under(reading, "3a") == "confirmed"))[
    *The main results replicate.* From #config.claims.at("3a").from_horizon periods on, the algorithms come out in the same order, with DE first. Nearly all success rates agree. Greedy searches, whose members all follow the best one, often fail, as the paper says.
  ]

  #holds("abstract: readings", only-recovered-fits)[
    *The exact numbers depend on settings that the paper leaves unsaid.* We test its printed statistics under three sets of such settings, which we call readings. Our most literal reading is rejected. So is our default reading, although we tuned it with the paper's results in view. A third, the recovered reading, changes the random values that PSO and DE start from, and it fits (P-value #p-value(overall("recovered"))). It was chosen for that fit, so it is one explanation and no proof.
  ]

  #holds("abstract: conclusions", judged("not confirmed", "11b", "14") and beat-winner != () and best-greedy.low < best-de2.high and best-de2.low < best-greedy.high and cheap-minima-matter)[
    *The conclusions need qualifying.* The paper blames the failures on local minima close to the optimum. Taking those away did not help the two greedy searches that we tried, though taking away all near-optimal minima helped one of them. With restarts, greedy DE beats the paper's winner at #longest periods, and ties with the best-tuned diverse DE. An exact method needs far less work than any of them.
  ]
  #holds("abstract: policies", least(excesses("static")) > 0.1 and most(excesses("anew")) < 0.01)[
    Finally, never to revise the plan costs #pct(excess(by-costs.first(), "static")) more than to react to demand, or #span(excesses("static"), pct) under other holding and backlog costs. To plan anew each period removes nearly all of that.
  ]
]
