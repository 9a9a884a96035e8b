"""Many problems at once, on any executor."""

from .many import Failure, solve_many

__all__ = ["Failure", "solve_many"]
