"""Ranks that no plan beats."""

from .first import first_bound

__all__ = ["first_bound"]
