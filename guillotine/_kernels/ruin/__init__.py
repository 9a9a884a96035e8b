"""Ruin and recreate over elastic guillotine patterns of any number of stages.

A sheet is a sequence of pieces, each with the stage of the cut that parts it from the one before.
That implies a tree of sub-plates, each just large enough for what it holds. No position is stored:
a sub-plate grows into free room by pushing its siblings aside.
"""
