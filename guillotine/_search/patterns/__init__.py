"""Methods that work on patterns and how often each is cut, not on single copies."""

from .methods import CARVING, COLUMN_GENERATION, VALUE_CORRECTION, can_run

__all__ = ["CARVING", "COLUMN_GENERATION", "VALUE_CORRECTION", "can_run"]
