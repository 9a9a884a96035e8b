"""Finds valuable patterns by dynamic programming, one stage of cuts at a time."""
