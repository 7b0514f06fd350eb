#import "lib.typ": *

#let name = "[Re] Solving the stochastic dynamic lot-sizing problem through nature-inspired heuristics"
#set document(title: name, author: "The lotsizing developers", date: none)
#set page(paper: "a4", margin: (x: 2.2cm, y: 2.1cm), numbering: "1")
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "gb")
#set par(justify: true, leading: 0.58em, spacing: 1em)
#set heading(numbering: "1.1")
#set figure(placement: auto, gap: 0.6em)
#set place(clearance: 1.1em)
#show heading: set block(above: 1.3em, below: 0.7em)
#show figure.caption: it => align(left, text(size: 8.8pt)[
  *#it.supplement #context it.counter.display(it.numbering).* #it.body
])
#show figure.where(kind: table): set figure.caption(position: top)
#show table: set text(size: 8.5pt)
#show table: set par(justify: false, leading: 0.45em)
#show raw: set text(size: 8pt)

#par(justify: false, text(size: 18pt, weight: "bold", name))
The `lotsizing` developers #h(1fr) A replication of Piperagkas et al. (2012)

#if not config.strict_article {
  block(stroke: red, inset: 6pt, width: 100%)[
    *Draft.* The text was written for the default config. Sentences that these runs do not support are marked in red.
  ]
}

#block(fill: luma(244), inset: 10pt, width: 100%)[
  *Abstract.* Piperagkas et al. plan orders under uncertain demand with particle swarm optimization (PSO), differential evolution (DE) and harmony search (HS). We rebuilt their study from the text, in #num(column("all-variants", "runs").sum()) runs at their budgets.
  #holds("abstract: results", judged-as("different") == () and judged("confirmed", "1b", "2", "3a", "4a"))[
    *Their main results replicate.* Of #cells.len() mean evaluation counts, #judged-as("equivalent").len() are equivalent to theirs within ±#pct(config.claims.at("1a").margin), #judged-as("undecided").len() are undecided and none is different. The success rates, the order of the algorithms and most significance tests agree.
  ]
  This takes settings that the paper leaves unsaid, which we chose with its results in view.
  #holds("abstract: conclusions", judged("not confirmed", "6a", "7", "9b", "11b"))[
    *We cannot confirm some statements as we read them.* The recommended DE parameters are the most reliable but not the fastest; HS's two selection schemes mostly cannot be told apart; few local minima lie as near the optimum as described; and the heuristics are no alternative to the exact shortest path, which is faster and proves its answer.
  ]
  #holds("abstract: extension", ranked-first("DE2") and hs-passes-pso and share-of-de2("LS") < 0.1)[
    On other instances DE2 stays first among the paper's algorithms, but HS ranks at least as well as PSO. A plain local search needs #pct(share-of-de2("LS")) of DE2's evaluations on the paper's longest instance.
  ]
]

#include "methods.typ"
#include "results.typ"
#include "ledger.typ"
#include "extension.typ"
#include "closing.typ"

#set text(size: 8.8pt)
#set par(spacing: 0.6em)
#bibliography("references.yaml", title: "References", style: "ieee")
