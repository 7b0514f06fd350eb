#import "lib.typ": *

= The ledger of claims <ledger-section>

#let count(verdict) = rows("claims", verdict: verdict).len()

@ledger lists the paper's claims in our words. Where one can be read in two ways, both readings are tested. Each test makes a number of checks, and code gives the verdict: _confirmed_ if at least #pct(config.verdicts.confirmed) pass, _partly confirmed_ from #pct(config.verdicts.partly). The wording and the rules are model-labelled: a language model drew them from the paper. They were not registered in advance, and those of claims 3b, 7 and 8b were made stricter with our results in view. They stand in the config, where a reader can change them. #count("confirmed") claims are confirmed, #count("partly confirmed") partly confirmed, #count("not confirmed") not confirmed and #count("untestable") untestable.

#let ink = (
  "confirmed": rgb("#00674B"), "partly confirmed": rgb("#8A5F00"),
  "not confirmed": rgb("#B03A00"), "untestable": luma(90),
)
#[
  #show figure: set block(breakable: true)
  #show table: set text(size: 8pt)
  #figure(
    placement: none,
    ruled(
      columns: (auto, 1.3fr, 1fr, 1.75cm), align: left,
      ([], [Claim (the paper's section), and its test], [Evidence], [Verdict]),
      rows("claims").map(row => (
        (
          row.id,
          [*#row.claim* (#row.section) #row.test],
          row.evidence,
          [#text(fill: ink.at(row.verdict), strong(row.verdict)) #if row.checks > 0 [\ #tally(row.id)]],
        ).map(table.cell.with(breakable: false)),
        table.hline(stroke: 0.3pt + gray),
      )),
    ),
    caption: [The ledger. Under a verdict is the number of checks passed.],
  ) <ledger>
]

= How much rests on the unsaid settings? <unsaid>

#let study = config.sensitivity
#let fit(setting, ..wanted) = rows("sensitivity-fit", setting: setting, ..wanted)
#let ruled-out(setting) = fit(setting, ruled_out: true).map(row => row.value).dedup()
#let refuted-later(setting) = fit(setting, ruled_out: false, horizons: "held out", judgement: "different").map(row => row.value).dedup()
#let settings = rows("sensitivity-fit").map(row => row.setting).dedup()
#let defaults = rows("sensitivity-fit", default: true)

We varied each setting alone, with #study.seeds seeds that the study does not use. Only the horizons #listed(study.fit_horizons) decide whether a value fits; the longer ones are held out (@sensitivity).
#holds("defaults fit", defaults.all(row => row.judgement != "different" and not row.ruled_out))[
  Our defaults fit on both, with ratios from #num(least(defaults.map(row => row.ratio)), digits: 2) to #num(most(defaults.map(row => row.ratio)), digits: 2).
]
#holds("pinned down", ruled-out("holding_cost").len() == study.values.holding_cost.len() - 1 and ruled-out("backlog_ratio") != () and "resample" in ruled-out("bounds"))[
  Among the values tried, the short horizons pin down the holding cost, and rule out backlog ratios of #listed(ruled-out("backlog_ratio")) and resampling at the bounds.
]
#holds("left open", ("de_update", "velocity_limit", "pitch_step").all(key => ruled-out(key) == ()))[
  They leave the DE update, the velocity limit and the pitch step open.
]
#holds("held out", refuted-later("backlog_ratio") != () and "none" in refuted-later("bounds") and refuted-later("pitch_step") != ())[
  The held-out horizons speak further against $p$ = #listed(refuted-later("backlog_ratio")), against having no bounds, and against $w$ = #listed(refuted-later("pitch_step")).
]

#plot("sensitivity", width: 88%) <sensitivity>

#let verdicts = rows("sensitivity-verdicts")
#let changes = verdicts.filter(row => row.changed)
#let ids = verdicts.map(row => row.id).dedup()
#let baseline = rows("sensitivity-verdicts", setting: "default")
#let symbols = (
  holding_cost: $h$, backlog_ratio: $p$, bounds: [bounds], de_update: [update],
  velocity_limit: [limit], pitch_step: $w$, ranking_pressure: [pressure],
)
#let still-fits(row) = row.value not in ruled-out(row.setting) + refuted-later(row.setting)

We also judged the claims again under each value, except those on time. Claims that compare variants got a smaller design: #study.grid.seeds seeds at $H$ = #listed(study.grid.horizons), with #num(study.grid.budget) evaluations. With less power, the defaults themselves get another verdict there than in @ledger for claims: #listed(baseline.filter(row => row.verdict != claim(row.id).verdict).map(row => row.id)). (Claim 6a passes when no rival is shown to be faster, so fewer seeds favour it.) We therefore compare each value with the defaults on that same design. No value changes the verdict on claims #listed(ids.filter(id => changes.all(row => row.id != id))). Only values that misfit on the short or the long horizons change #listed(ids.filter(id => changes.any(row => row.id == id) and changes.filter(still-fits).all(row => row.id != id))). Values that fit on both change these:

#for id in ids {
  let own = changes.filter(row => row.id == id and still-fits(row))
  if own != () [
    - *Claim #id*, from _#baseline.find(row => row.id == id).verdict;_ #own.map(row => row.verdict).dedup().map(verdict => [to #emph(verdict) with #own.filter(row => row.verdict == verdict).map(row => [#symbols.at(row.setting) = #row.value]).join([, ])]).join([; ]).
  ]
}

A verdict near its threshold can change by chance alone at these sample sizes, so this list marks the fragile claims and proves no effect.
