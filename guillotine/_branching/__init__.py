"""The search tree. Its rules are plain functions over ints, which both engines run."""
