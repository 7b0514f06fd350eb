"""What the extension sets against the paper's algorithms. None of these is in the paper."""
