"""One backward recursion over the stock position, for order limits and for policies."""
