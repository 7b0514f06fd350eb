"""Past the paper: other instances, other heuristics and other demand distributions."""
