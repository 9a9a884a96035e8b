"""The `guillotine` command: arguments, progress and exit codes, and no logic of its own."""

from .app import main

__all__ = ["main"]
