"""What the papers say about one layout."""

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from guillotine._model import Item, Layout, Problem, Unit
from guillotine._sawing import SawPlan, SawStep
from guillotine._sawing.measures import format_length, format_size, with_unit
from guillotine._sawing.summary import material_of
from guillotine._sawing.wording import counted, freed_keys, part_key, printable

from ._table import Table, table_of

HOW_TO_SAW = (
    "Letters are parts and blue numbers are cuts, in sawing order. The fence measure is the size "
    "of what lies between fence and blade: left of a ↕ cut and below a ↔ cut, or on the other side "
    "where the cut only takes off an edge."
)
_LONG_UNITS = {"mm": (1000, "m"), "cm": (100, "m"), "in": (12, "ft")}


class Sheet(NamedTuple):
    """Layout `number`, counted from 1, of `total`."""

    problem: Problem
    layout: Layout
    plan: SawPlan
    number: int
    total: int


def part_size(item: Item, unit: Unit) -> str:
    """As ordered, and with an arrow if the grain must run along the length."""
    return format_size(item.width, item.height, unit) + ("" if item.can_rotate else " ↔")


def total_length(length: int, unit: Unit) -> str:
    if unit.name in _LONG_UNITS:
        ratio, name = _LONG_UNITS[unit.name]
        return f"{length / unit.scale / ratio:,.1f} {name}"
    return printable(with_unit(format_length(length, unit), unit))


def heading(sheet: Sheet) -> str:
    return f"Layout {sheet.number} of {sheet.total}: cut {counted(sheet.layout.copies, 'sheet')}"


def facts(sheet: Sheet) -> str:
    problem, layout, plan = sheet.problem, sheet.layout, sheet.plan
    whole, unit = plan.pieces[0], problem.unit
    used = sum(spot.width * spot.height for spot in layout.placements)
    words = (
        material_of(problem, layout),
        problem.bins[layout.bin].name,
        with_unit(format_size(whole.width, whole.height, unit), unit),
        counted(len(layout.placements), "part"),
        f"{used / max(1, whole.area):.1%} yield",
        f"{counted(len(plan.steps), 'cut')}, {total_length(plan.cut_length, unit)}",
    )
    return printable("  ·  ".join(word for word in dict.fromkeys(words) if word))


def key_table(sheet: Sheet) -> Table:
    items, unit = sheet.problem.items, sheet.problem.unit
    rows = [
        (part_key(index), items[index].name, part_size(items[index], unit), f"{count:,}")
        for index, count in sorted(Counter(spot.item for spot in sheet.layout.placements).items())
    ]
    title = "Parts" if sheet.layout.copies == 1 else "Parts on each sheet"
    return table_of(title, ("Key", "Part", "Size", "Count"), rows)


def cut_runs(plan: SawPlan) -> list[range]:
    """The steps, in runs that are made on one piece without moving the fence."""

    def setting(index: int) -> tuple[int, ...]:
        step = plan.steps[index]
        return _source(plan, step), step.cut.vertical, step.cut.stage, step.fence

    runs = (list(run) for _, run in groupby(range(len(plan.steps)), key=setting))
    return [range(run[0], run[-1] + 1) for run in runs]


def cut_table(sheet: Sheet) -> Table:
    """A piece is named, by its size, where the work on it begins."""
    plan, unit = sheet.plan, sheet.problem.unit
    rows = []
    in_hand = -1
    for run in cut_runs(plan):
        step = plan.steps[run.start]
        source = _source(plan, step)
        piece = plan.pieces[source]
        rows.append(
            (
                f"{run.start + 1}–{run.stop}" if len(run) > 1 else str(run.stop),
                "" if source in (in_hand, -1) else format_size(piece.width, piece.height, unit),
                "↕" if step.cut.vertical else "↔",
                format_length(step.fence, unit),
                _yield_of(sheet, plan.steps[run.start : run.stop]),
            )
        )
        in_hand = source
    return table_of("Cuts", ("Cut", "Take piece", "Way", "Fence", "Gives"), rows)


def _source(plan: SawPlan, step: SawStep) -> int:
    """The piece that `step` works on, or -1 if the step only shaves an edge."""
    parents = (plan.pieces[index].parent for index in step.frees)
    return next((parent for parent in parents if parent is not None), -1)


def _yield_of(sheet: Sheet, steps: tuple[SawStep, ...]) -> str:
    plan = sheet.plan
    keys = Counter(key for step in steps for key in freed_keys(sheet.layout, plan, step))
    words = [key if count == 1 else f"{count} × {key}" for key, count in keys.items()]
    if steps[0].cut.stage == 0:
        return ", ".join(words or ["trim"])
    freed = [plan.pieces[index] for step in steps for index in step.frees]
    if divided := sum(piece.kind == "divided" for piece in freed):
        words.append(counted(divided, "piece"))
    if any(piece in plan.offcuts for piece in freed if piece.kind == "waste"):
        words.append("offcut")
    return ", ".join(words or ["waste"])
