#import "lib.typ": *

= The test of Table 4 on trial <test-on-trial>

#let neighbours = rows("table4-test-neighbours", reading: "recovered").filter(row => row.variant in design.neighbours)
#let (caught, missed) = (true, false).map(wanted => neighbours.filter(row => (row.calibrated_p < alpha) == wanted))
#let with-p(row) = [#named(row.variant) (#P(row.calibrated_p))]
#let uses = (
  ([The three readings], [#num(design.seeds), but fewer for the literal PSO and HS], rows("table4-test", algorithm: "all")),
  ([One setting at a time], [#config.sensitivity.fit_seeds at short and #config.sensitivity.seeds at long horizons], rows("sensitivity-fit", base: false).filter(row => row.setting in config.sensitivity.values)),
  ([Pairs of costs], [#config.cost_region.seeds], rows("cost-region")),
  ([Other variants in place of DE2], [#design.neighbour_seeds, and #design.rival_seeds for the rival], rows("table4-test-neighbours")),
)
#let rates(tests, key) = tests.map(row => row.at(key))
#let range-of(values) = if pct1(least(values)) == pct1(most(values)) { pct1(most(values)) } else { span(values, pct1) }
#let all-tests = uses.map(array.last).flatten()

In the test of @recovery, the stand-in for the paper's runs takes its shape from our sample. With a small sample that shape is rough, and the test rejects true settings too often.

*Calibration.* For each cell and each sample size that we use, we made #design.trials trials in which 100 runs of a large sample play the paper, and other runs of it play our sample. We then refer Fisher's combined statistic to the scaled $chi^2$ distribution that has the mean and variance seen in those trials, as Brown does for dependent tests @brown1975. As many further trials check the result (@calibration).
#holds("calibrated", most(rates(all-tests, "false_rejections")) < 1.5 * alpha and most(rates(all-tests, "false_rejections_uncalibrated")) > 1.5 * alpha)[
  Without calibration, up to #pct1(most(rates(all-tests, "false_rejections_uncalibrated"))) of true settings are rejected, and with it at most #pct1(most(rates(all-tests, "false_rejections"))).
]
#holds("readings need no calibration", three.all(reading => (..four, "COM", "all").all(name => (joint(reading, name) < alpha) == (joint(reading, name, key: "calibrated_p") < alpha))))[
  The P-values that we give for the three readings are not calibrated, and calibration changes none of their outcomes. All others are calibrated.
]

#figure(
  ruled(
    columns: 4, align: (left, left, right, right),
    ([Use of the test], [Our runs a cell], [Not calibrated], [Calibrated]),
    uses.map(((use, size, tests)) => (use, size, range-of(rates(tests, "false_rejections_uncalibrated")), range-of(rates(tests, "false_rejections")))),
  ),
  caption: [*How often the test rejects a true setting* at the #pct(alpha) level. A range covers the tests of that kind. The calibration draws on the large samples of the recovered reading, and the check on those of the default reading. Each rate comes from many whole tables, put together at random from #design.trials checking trials a cell, and is uncertain by a point or two. The last row is for the variants that stand in for DE2.],
) <calibration>

*Power.* We put three other variants in place of DE2, under the recovered reading.
#holds("neighbours", caught != ())[
  The test rejects #caught.map(with-p).join(" and ").
]
#if missed != () [It does not reject #missed.map(with-p).join(" or "), so to pass is no proof.]

*The pairs of costs* are tested on PSO, HS, DE2 and DE5 at $H$ = 18, 24 and 30, and on DE2 and DE5 at $H$ = 36 and 48. The runs for a pair stop as soon as it would be rejected whatever the remaining cells gave.

#plot("sensitivity", width: 90%) <sensitivity>

= More of our study

#let effect(other) = 1 - value("table5", "effect_a", horizon: longest, first: other, second: "DE2")
#let against-de5 = value("table5", "effect_a", horizon: longest, first: "DE2", second: "DE5")
@heat-map shows all variants of DE, and @run-lengths shows how long the runs of the five tabulated variants take.
#holds("large effects", least((effect("PSO"), effect("HS"), against-de5)) > 0.71)[
  At $H = #longest$ the differences are large. The chance that a run of DE2 is the shorter @vargha2000 is #pct(effect("PSO")) against PSO, #pct(effect("HS")) against HS and #pct(against-de5) against DE5.
]

#plot("de-heat-map") <heat-map>
#plot("run-lengths", width: 92%) <run-lengths>

= The paper's instance cannot be drawn again <regenerated>

#let trait(name) = rows("regeneration", trait: name).first()
#let (deviation, spread) = (trait("average deviation"), trait("spread of setup cost"))
The paper took 12 periods from Vargas, and says that it drew the other 36 from a normal distribution fitted to them. It gives no seed. We understand this to mean that each period's setup cost, mean demand and deviation are drawn apart from each other, and that the demands are then cumulated. We drew #num(deviation.draws) _regenerated_ instances in that way; @instances shows one of their kind.
#holds("regeneration", deviation.ours_as_high == 0 and spread.ours_as_high == 0)[
  They are not like the paper's in two of the #rows("regeneration").len() traits that we compared, which are the average and the spread of each of the three series. In its periods 13 to 48, the deviation of a period's demand averages #num(deviation.paper, digits: 2), against #num(deviation.our_mean, digits: 2) in ours. Its setup costs have a standard deviation of #num(spread.paper, digits: 1), against #num(spread.our_mean, digits: 1). None of our instances reaches either value.
]
So the authors probably drew in another way than we understand them to say.

#plot("instances", width: 80%) <instances>

= Slips in the paper, and remarks

We found two misprints. Neither affects the paper's results.

- Its Section 4.2 calls $sigma_t$ the mean and $mu_t$ the deviation. Eq. 38 uses them the usual way.
- In our copy, the right side of Eq. 7 sums $b_t$ over the index $k$. Eq. 8 has it right.

Its next reader may also want to know the following.

- Eq. 2 integrates demand from 0, while Eq. 37 does not cut off the normal distribution there. We follow Eq. 37.
- The shortest path of Eq. 9 drops the rule of Eq. 3 that cumulative production never falls. That does no harm on its instance. With a backlog ratio below 1, or one that varies by period, it can give a negative order.
#let divisor(key) = rows("table4-divisor").filter(row => row.at(key)).len()
- #holds("divisor", divisor("by_n") == rows("table4-divisor").len() and divisor("by_n_less_1") < divisor("by_n") / 4)[The deviations in its Table 4 divide by the number of runs $n$, and not by $n - 1$. Runs count whole iterations, so the printed digits can tell in #divisor("by_n") cells: $n$ fits all of them, and $n - 1$ fits #divisor("by_n_less_1").] Those that we print divide by $n - 1$; our test uses $n$.
- It says that trying every schedule found each optimum. For $H = 48$ its Table 2 gives only a bound, of more than five days, and at its pace for $H = 30$ the search would take years. We cannot tell how the longest optima were confirmed.
