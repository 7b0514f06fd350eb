"""The optimisers, one a file, beside the objective and the random stream that they share.

An optimiser is any callable `optimiser(objective, rng)`. The built-in ones pass
`objective.problem`, its compiled side, to a kernel.
"""
