"""The lot-sizing model: instance, demand, cycle costs, plans and the exact solver."""
