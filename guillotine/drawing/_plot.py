"""How the best value improved while the search ran."""

import io
from typing import Literal

from guillotine._model import Objective, Problem, Result, Status
from guillotine._sawing.measures import format_value
from guillotine._sawing.summary import summarize
from guillotine._sawing.wording import partial_warning, printable

from ._extras import require
from ._shapes import ALARM, BLUE, INK, MUTED


def plot_history(result: Result, *, format: Literal["png", "svg", "pdf"] = "png") -> bytes:
    """A picture of the best value over time, against the bound. It needs the `plot` extra."""
    require("plot")
    from matplotlib.figure import Figure

    problem = result.solution.problem
    scale = _scale(problem)
    seconds = [each.seconds for each in result.history] or [result.seconds]
    values = [each.value / scale for each in result.history] or [result.value / scale]
    figure = Figure(figsize=(7, 4), dpi=150, layout="constrained")
    axes = figure.subplots()
    end = max(result.seconds, seconds[-1])
    axes.step([*seconds, end], [*values, values[-1]], where="post", color=BLUE, label="best")
    axes.plot(seconds, values, "o", color=BLUE, markersize=4)
    axes.axhline(result.bound / scale, color=MUTED, linestyle="--", linewidth=1, label="bound")
    axes.set_xlim(left=0)
    axes.set_xlabel("Seconds")
    axes.set_ylabel(_measure(problem), parse_math=False)
    axes.set_title(_title(result), color=ALARM if result.status is Status.PARTIAL else INK)
    axes.yaxis.set_major_formatter("{x:,.12g}")
    axes.locator_params(axis="y", integer=scale == 1, min_n_ticks=1)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    buffer = io.BytesIO()
    figure.savefig(buffer, format=format)
    return buffer.getvalue()


def _scale(problem: Problem | None) -> int:
    if problem is None or problem.objective is Objective.BINS:
        return 1
    unit = problem.unit
    if problem.objective is Objective.STRIP:
        return unit.scale
    priced = problem.objective is not Objective.LEFTOVER
    return unit.price_scale if priced and unit.price_scale else unit.scale**2


def _measure(problem: Problem | None) -> str:
    """Where nothing has a price, cost and profit are areas."""
    if problem is None:
        return "Value"
    unit = printable(problem.unit.name)
    length, area = (f" ({unit})", f" ({unit}²)") if unit else ("", "")
    priced = any(bin.cost is not None for bin in problem.bins)
    valued = any(item.profit is not None for item in problem.items)
    return {
        Objective.BINS: "Sheets",
        Objective.COST: "Cost" if priced else f"Area of sheets{area}",
        Objective.KNAPSACK: "Profit" if valued else f"Area of parts{area}",
        Objective.LEFTOVER: f"Waste{area}",
        Objective.STRIP: f"Length of roll{length}",
    }[problem.objective]


def _title(result: Result) -> str:
    problem = result.solution.problem
    if result.status is Status.PARTIAL:
        return (problem and partial_warning(summarize(problem, result.solution))) or "PARTIAL PLAN"
    value = format_value(problem, result.value) if problem else result.value
    verdict = "optimal" if result.status is Status.OPTIMAL else f"gap {result.gap:.2%}"
    return f"Best value {value}, {verdict}"
