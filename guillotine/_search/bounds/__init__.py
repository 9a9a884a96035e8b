"""Ranks that no plan beats."""

from .first import first_bound
from .linear import bound_methods

__all__ = ["bound_methods", "first_bound"]
