"""The default search for industrial saws."""

from .lanes import industrial_methods

__all__ = ["industrial_methods"]
