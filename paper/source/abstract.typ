#import "lib.typ": *

#block(fill: luma(244), inset: 10pt, width: 100%)[
  *Abstract.* Piperagkas et al. plan orders under uncertain demand with three search heuristics: particle swarm optimization (PSO), differential evolution (DE) and harmony search (HS). They published no code. We rebuilt their study, in #num(column("all-variants", "runs").sum()) runs.
  #holds("abstract: replicates", judged("confirmed", "1b", "3a", "4a") and three.all(reading => under(reading, "3a") == "confirmed"))[
    *The main results replicate:* the order of the algorithms, with DE first, nearly all success rates, and the failure of variants that follow their best member.
  ]
  #holds("abstract: readings", only-recovered-fits)[
    *The exact numbers depend on settings that the paper leaves unsaid.* We test its printed statistics under three readings. The literal text does not give them (#P(overall("literal"))), and nor do defaults that we tuned with the paper in view (#P(overall("default"))). A reading with two further rules for how PSO and DE start does fit (#P(overall("recovered"))). It was chosen for that fit, so it is one explanation and no proof.
  ]
  #holds("abstract: conclusions", judged("not confirmed", "11b", "14") and beat-winner != ())[
    *The paper's conclusions need qualifying.* It explains its results by local minima close to the optimum, but taking those away does not help the variants that fail. With restarts, #beat-winner.len() of these variants beat the paper's winner. And no heuristic is an alternative to the exact shortest path.
  ]
  #holds("abstract: policies", least(excesses("static")) > 0.1 and most(excesses("anew")) < 0.01)[
    *The model matters more than its optimiser.* Over 48 periods, to fix all orders in advance costs #pct(excess(by-costs.first(), "static")) more than to react to demand, and #span(excesses("static"), pct) more as the unsaid costs vary.
  ]
]
