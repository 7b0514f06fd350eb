#import "lib.typ": *

= The paper's claims, one by one <ledger-section>

#let count(verdict) = rows("claims", verdict: verdict).len()

@ledger lists the paper's claims in our words. Where a claim can be understood in several ways, it has a line for each. Lines 6a, 9b and 9c are stronger versions than the paper states, so their failure is no fault of the paper's. A rule turns each claim into a number of checks, such as one for each horizon. The claim is _confirmed_ if at least #pct(config.verdicts.confirmed) of them pass, and _partly confirmed_ if at least #pct(config.verdicts.partly) do. The wording and the rules are model-labelled: a language model drew them from the paper. They were not registered in advance, and those of claims 1a, 2, 3b, 7, 8b, 9c and 14 were set with results of ours in view. The file `paper/tables/claims.md` gives each rule, its evidence and its exceptions.

Of the #rows("claims").len() lines, #count("confirmed") are confirmed, #count("partly confirmed") partly confirmed and #count("not confirmed") not confirmed, and #count("untestable") cannot be tested. "Not confirmed" does not mean refuted: most checks of claim 7 are undecided.
#holds("luck", judged("confirmed", "3b") and claim("3b").studies_confirming < 0.8)[
  Some verdicts need the large samples. Claim 3b holds on them, but only #pct(claim("3b").studies_confirming) of studies of the paper's size would confirm it.
]
#let moved(reading) = column("reading-verdicts", "id").dedup().filter(id => under(reading, id) != under("default", id))
#let changes(reading) = if moved(reading) == () [changes none] else [changes only #moved(reading).map(id => [claim #id, to #under(reading, id)]).join("; ")]
Of the verdicts that have a share in the last column, the recovered reading #changes("recovered"), and the literal reading #changes("literal"). Claim 1a depends on the reading, and is the subject of the next section.

#let ink = (
  "confirmed": rgb("#00674B"), "partly confirmed": rgb("#8A5F00"),
  "not confirmed": rgb("#B03A00"), "untestable": luma(90),
)
#figure(
  ruled(
    columns: (auto, 1fr, auto, auto, auto, auto), align: (left, left, left, right, left, right), inset: (x: 4.5pt, y: 3pt),
    ([], [Claim], [Verdict], [Checks], [Rests on], [Studies]),
    rows("claims").map(row => (
      row.id, row.claim, text(fill: ink.at(row.verdict), row.verdict),
      if row.checks > 0 { tally(row.id) }, if row.checks > 0 { row.rests_on },
      if row.studies_confirming < float.inf { pct(row.studies_confirming) },
    ).map(cell => [#cell])),
  ),
  caption: [*The paper's claims and our verdicts,* on its instance with #costs, under the default reading. "Checks" counts those that pass; a check is one horizon, cell, algorithm or pair of algorithms. Failed runs count at their budget, except in claims about means. "Large samples" are #num(design.seeds) runs a cell, with seeds from #num(design.first_seed). "One study" is our seeds 0 to #(config.seeds - 1), so that verdict may owe something to our seeds. "Studies" is the share of #design.studies studies of 100 runs a cell, drawn from the large samples, that confirm the claim. Claim 10 is about the authors' program, and claim 13 about experiments that they do not report.],
) <ledger>
