"""A result's value and gap, in the user's words."""

from fractions import Fraction

from guillotine._model import Objective, Problem, Result, Status
from guillotine._sawing.measures import format_value, with_unit

# Nobody buys square millimetres.
_AREA_UNITS = {"mm": ("m²", 10**6), "cm": ("m²", 10**4), "in": ("ft²", 144)}


def score(problem: Problem, result: Result) -> str:
    """`Cost 91.00, optimal`, or `Sheets 12, bound 11 (gap 8.3 %)`."""
    value = f"{_label(problem)} {_amount(problem, result.value)}"
    if result.status is Status.PARTIAL:
        return f"{value}, with parts missing"
    if result.status is Status.OPTIMAL:
        return f"{value}, optimal"
    return f"{value}, bound {_amount(problem, result.bound)} (gap {100 * result.gap:.1f} %)"


def _label(problem: Problem) -> str:
    return {
        Objective.BINS: "Sheets",
        Objective.STRIP: "Length",
        Objective.LEFTOVER: "Waste",
        Objective.COST: "Sheet area" if _is_area(problem) else "Cost",
        Objective.KNAPSACK: "Part area" if _is_area(problem) else "Profit",
    }[problem.objective]


def _is_area(problem: Problem) -> bool:
    if problem.objective is Objective.COST:
        return any(bin.cost is None for bin in problem.bins)
    if problem.objective is Objective.KNAPSACK:
        return all(item.profit is None for item in problem.items)
    return problem.objective is Objective.LEFTOVER


def _amount(problem: Problem, value: int) -> str:
    unit = problem.unit
    if problem.objective is Objective.STRIP:
        return with_unit(format_value(problem, value), unit)
    if _is_area(problem) and unit.name in _AREA_UNITS:
        name, size = _AREA_UNITS[unit.name]
        return f"{float(Fraction(value, unit.scale**2 * size)):,.3f} {name}"
    return format_value(problem, value)
