"""Speed and memory. The results go into docs/performance.md."""
