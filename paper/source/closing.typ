#import "lib.typ": *

= Slips in the original

None of these affects the paper's results; we list them for the next reader.

- Its Section 4.2 calls $sigma_t$ the mean and $mu_t$ the deviation. Its Eq. 38 uses them the usual way.
- The inner sum of its Eq. 8 has a wrong index. Eq. 7 is right.
- Its Eq. 2 integrates demand from 0, while Eq. 37 does not truncate the normal. We follow Eq. 37.
- The shortest path of its Eq. 9 drops Eq. 3's rule that cumulative production never falls. That is safe for normal demand with one ratio $p >= 1$, as here. With a lower ratio, or one that varies by period, it can give a negative lot, which our solver for users' data prevents.

= Limits

We tested our reading of the text, not the authors' program. The unsaid settings were varied one at a time, so another combination may fit as well. The pilot saw the held-out horizons too; they are held out of our fitting rule, not out of our knowledge. The paper gives only summary statistics, so our intervals for the ratios assume that means are nearly normal. Its seed is unknown, so its instance cannot be drawn again: we use the printed one, and the repository also has Table 4 for a regenerated one. Our times describe our code and our machine, and claim 10 may say more about those than about the algorithms. The extension's samples are small, its instances are synthetic, and the paper's algorithms were not tuned for them.

= Conclusion

#holds("conclusion", judged-as("different") == () and judged("confirmed", "1b", "3a", "4a", "4b") and judged("not confirmed", "11b"))[
  The paper's experiment can be reproduced from its text, once a few settings are guessed, and its central finding stands: on this problem the variants that keep their population diverse are the reliable ones, with DE2 in front. It is best read as a comparison of general-purpose heuristics on a problem with a known optimum. A planner who has this very model should use the shortest path.
]

= How to rerun

With Python 3.11 or later and `make`, the command `make reproduce` builds a pinned environment and runs `snakemake --cores all`. That computes every run, says how many equal the committed ones, and writes this article, the paper's Tables 1–5 and Figs. 1–10, and the notebooks. Each result in this text is read from the workflow's tables, and a sentence that draws a conclusion carries a condition that stops the build if the data cease to support it. `lotsizing run` repeats any single run of the study.
