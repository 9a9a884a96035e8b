"""Tables with an entry for each item, and labels as the numbers that compiled code can read."""

import operator
from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeVar

from guillotine._model import Bin, InputError, Item, Objective, Problem
from guillotine._model.bin import supplies
from guillotine._model.checks import InputTypeError
from guillotine._model.problem import stock_of

T = TypeVar("T")
Label = str | int
NO_LABEL = -1


def listed(name: str, values: Iterable[T]) -> tuple[T, ...]:
    if not isinstance(values, Iterable) or isinstance(values, str | bytes | Mapping | Set):
        raise InputTypeError(f"{name} must be a list with an entry for each item, not {values!r}")
    return tuple(values)


def label(name: str, value: Any) -> Label:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputTypeError(f"{name} must be a str or an int, not {value!r}")
    return operator.index(value)


def labels(name: str, values: Iterable[Label | None]) -> tuple[Label | None, ...]:
    return tuple(
        None if value is None else label(f"{name}[{index}]", value)
        for index, value in enumerate(listed(name, values))
    )


def numbering(table: tuple[Label | None, ...]) -> dict[Label, int]:
    distinct = dict.fromkeys(value for value in table if value is not None)
    return {value: number for number, value in enumerate(distinct)}


def numbered(table: tuple[Label | None, ...]) -> tuple[int, ...]:
    numbers = numbering(table)
    return tuple(NO_LABEL if value is None else numbers[value] for value in table)


def check_length(name: str, table: tuple[object, ...], problem: Problem) -> None:
    if len(table) != len(problem.items):
        raise InputError(
            f"{name} needs an entry for each of the {len(problem.items)} items, "
            f"but has {len(table)}"
        )


def order_contents(order_of: tuple[int, ...], problem: Problem) -> list[list[Item]]:
    """The items of each order. One that fits no bin will never come, so no order waits for it."""
    bins = [bin for bin in problem.bins if stock_of(problem, bin) != 0]
    endless = problem.objective is Objective.STRIP
    contents: list[list[Item]] = [[] for _ in range(max(order_of) + 1)]
    for item, order in zip(problem.items, order_of, strict=True):
        if order != NO_LABEL and any(_fits(item, bin, endless=endless) for bin in bins):
            contents[order].append(item)
    return contents


def usable_size(bin: Bin) -> tuple[int, int]:
    trim = bin.trim
    return max(0, bin.width - trim.left - trim.right), max(0, bin.height - trim.bottom - trim.top)


def _fits(item: Item, bin: Bin, *, endless: bool) -> bool:
    width, height = usable_size(bin)
    upright = item.width <= width and (endless or item.height <= height)
    turned = item.can_rotate and item.height <= width and (endless or item.width <= height)
    return (upright or turned) and supplies(bin, item.material)
