"""A problem as the search sees it, and the plans that the search finds for it."""

from .plan import Pattern, Plan, Rank, Run, Spot, make_pattern, make_plan
from .task import Kind, Sheet, Task, tasks_of

__all__ = [
    "Kind", "Pattern", "Plan", "Rank", "Run", "Sheet", "Spot", "Task",
    "make_pattern", "make_plan", "tasks_of",
]  # fmt: skip
