"""The `guillotine` command: arguments, progress and exit codes, and no logic of its own."""

from .app import main, run_process

__all__ = ["main", "run_process"]
