#import "lib.typ": *

= What the paper's model costs a planner <policies>

#let first = policies("table1").sorted(key: row => row.horizon).first()
#let last = last-policies
#let varied(key) = {
  let other = if key == "holding_cost" { "backlog_ratio" } else { "holding_cost" }
  let cases = by-costs.filter(row => row.at(other) == config.at(other))
  (span(cases.map(row => row.at(key)), str), span(cases.map(row => excess(row, "static")), pct))
}

The paper's plan is _static_: it never looks at the demand that has come, so its safety stock must cover the uncertainty of all demand since the start. Bookbinder and Tan @bookbinder1988 set two other strategies beside it. One fixes only the dates, and orders up to a level on each; it is known as $(R, S)$. The other decides in each period, and its best form is a reorder point and an order-up-to level, known as $(s, S)$ @scarf1960. We computed the expected cost of both by dynamic programming over the stock level. We also priced a planner who makes the static plan anew each period, and places only its first order.

#holds("static is dear", excess(last, "static") > excess(first, "static") and excess(last, "static") > 0.1 and excess(last, "fixed_dates") < 0.01 and most(excesses("anew")) < 0.01)[
  *At $H = #num(last.horizon)$, the optimal static plan costs #pct(excess(last, "static")) more than the best policy* (@policy-costs). That figure depends on the horizon and on the costs that we chose. It is #pct(excess(first, "static")) at $H = #num(first.horizon)$. At $H = #longest$ it is #varied("backlog_ratio").last() for $p$ from #varied("backlog_ratio").first(), and #varied("holding_cost").last() for $h$ from #varied("holding_cost").first(). Over those costs, fixed dates lose only #span(excesses("fixed_dates"), pct1), and planning anew loses #span(excesses("anew"), pct2).
]
#let patterns = policies("patterns").map(row => excess(row, "static"))
#holds("other instances", patterns.sum() / patterns.len() < excess(last, "static"))[
  On ten public demand patterns of 20 periods @jsdp, the static plan loses less: #pct(patterns.sum() / patterns.len()) on average.
]
By comparison, #pct(over(ends("close_in_cost"), ends("failed"))) of the heuristics' failed runs end within #pct1(config.claims.at("9a").gap) of the static optimum. So whether a plan is revised matters more than how it is found.
All of this takes the periods' demands as independent, and their distributions as known.

#plot("extension-policies", width: 95%) <policy-costs>
