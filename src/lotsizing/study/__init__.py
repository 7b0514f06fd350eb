"""The study: variants, runs, statistics and the comparison with the paper."""
