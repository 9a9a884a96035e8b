"""Ranks that no plan beats."""

from .first import first_bound
from .methods import bound_methods
from .waste import least_waste

__all__ = ["bound_methods", "first_bound", "least_waste"]
