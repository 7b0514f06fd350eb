"""All orders fixed in advance, with no limits: a shortest path through the order cycles."""
