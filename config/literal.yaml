# The literal reading: the paper's text as it stands, with nothing added to make Table 4 fit.
# Each choice is argued from the text, and was fixed before this reading was first run as a whole.
#   lotsizing run pso-lbest --config config/literal.yaml
#   snakemake --cores all --configfile config/literal.yaml

# Eq. 14 and 15 have no limit, and Section 3.1 leaves it to the constriction coefficient to
# restrain the velocities.
velocity_limit: none

# Section 4.4 adjusts pitches at a rate of 0.3, so the adjustment is meant to act. Harmonies are
# rounded (Section 4.1), so that takes a step above 0.5. The only length that the text offers is
# the width of the search space, 1.
pitch_step: 1

# The text does not say how velocities start. It favours neither ordering nor not ordering, so
# they point either way, by up to the width of the search space.
first_velocities: symmetric

# Section 3.2 draws the population uniformly over the search space, which Section 4.1 makes [0, 1].
de_first_population: real

# Eq. 19 to 27 build generation t + 1 from generation t alone.
de_update: generational

# Section 4.1 keeps the algorithms in [0, 1] and intervenes as little as it can. The least change
# that brings a component back is to stop it at the bound.
bounds: clamp

# Section 4.5 biases linear ranking wholly towards the best, and 2 is the most that it allows.
ranking_pressure: 2

# The text gives no holding cost and no backlog ratio, so no reading of it can. They stay at the
# defaults, which were chosen with the paper's results in view.

output: results/literal
strict_article: false  # the article's text is about the defaults
