# The recovered reading: two starting rules under which Table 4 fits. They were chosen for that fit,
# and the paper's text speaks against the second, so they are one explanation and no proof.
#   lotsizing run de2-f0.7-cr0.3 --config config/recovered.yaml
#   snakemake --cores all --configfile config/recovered.yaml
first_velocities: unit
de_first_population: binary

output: results/recovered
strict_article: false  # the article's text is about the defaults
