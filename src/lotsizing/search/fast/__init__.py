"""The compiled twins of the paper's algorithms: the same runs, in far less time."""
