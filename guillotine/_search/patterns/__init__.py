"""Methods that work on patterns and how often each is cut, not on single copies."""

from .methods import pattern_methods

__all__ = ["pattern_methods"]
