"""The tree search as a kernel: MBA*, or a beam, over any branching scheme."""
