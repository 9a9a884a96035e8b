"""Compiles users' side constraints from their Python source."""

import dis
from collections import namedtuple
from collections.abc import Callable, Iterator, Sequence
from types import FunctionType
from typing import Any

import numba
import numpy as np

from guillotine._branching.side_constraints import States
from guillotine._model import Constraint, Insertion
from guillotine._model.constraint import replaced

from .jit import BUILDING, reachable
from .judge import NotCompilableError
from .message import ACTION, END, FAILED, INSERTION, PASSED, STATES, STEP, VETOED
from .tuples import read_state, write_state

_HOOKS: dict[str, Callable[..., object]] = {
    "finish_bin": lambda self, state: state,
    "finish_plan": lambda self, state: True,
}
_TRANSLATED: dict[object, Any] = {}
_MOST_KEPT = 64
_TRUTH_TESTS = (
    "_IF_TRUE",
    "_IF_FALSE",
    "UNARY_NOT",
    "TO_BOOL",
    "COPY",
)  # Of Python 3.11 and later.


def translate(constraints: Sequence[Constraint[Any]], first: States) -> Any:
    """A `cfunc` that answers a message. Constraints with equal code and data share one."""
    sizes = [len(state) if isinstance(state, tuple) else 0 for state in first]
    parts = [
        (_methods(each), _data(each), size) for each, size in zip(constraints, sizes, strict=True)
    ]
    key = tuple((methods, _snapshot(methods, data), size) for methods, data, size in parts)
    with BUILDING:
        if key not in _TRANSLATED:
            if len(_TRANSLATED) >= _MOST_KEPT:
                del _TRANSLATED[next(iter(_TRANSLATED))]
            _TRANSLATED[key] = _compile(constraints, parts)
        return _TRANSLATED[key]


def _methods(constraint: Constraint[Any]) -> tuple[FunctionType, ...]:
    methods = []
    for name in ("step", *_HOOKS):
        bound = getattr(constraint, name, None)
        method = _HOOKS[name] if bound is None else getattr(bound, "__func__", None)
        if not isinstance(method, FunctionType):
            raise NotCompilableError(f"{type(constraint).__name__}.{name} is not a plain method")
        methods.append(method)
    return tuple(methods)


def _data(constraint: Constraint[Any]) -> dict[str, Any]:
    """The attributes that its methods name, as numbers and arrays."""
    functions = [f for method in _methods(constraint) for f in _functions(method)]
    data = {}
    for name in sorted({name for function in functions for name in function.__code__.co_names}):
        value = getattr(constraint, name, None)
        if isinstance(value, int | float | np.number):
            data[name] = value
        elif isinstance(value, tuple | list | np.ndarray) and (table := _table(value)) is not None:
            data[name] = table
    for name in (name for function in functions for name in _tested_for_truth(function)):
        if isinstance(data.get(name), np.ndarray):
            raise NotCompilableError(
                f"{type(constraint).__name__} tests the truth of the table {name}: test its len()"
            )
    return data


def _tested_for_truth(function: FunctionType) -> Iterator[str]:
    """Attributes of `self`. A table becomes an array, whose truth is that of its one entry."""
    steps, own = list(dis.get_instructions(function)), function.__code__.co_varnames[:1]
    for owner, load, use in zip(steps, steps[1:], steps[2:], strict=False):
        is_own = owner.argval in own and load.opname == "LOAD_ATTR"
        if is_own and any(test in use.opname for test in _TRUTH_TESTS):
            yield load.argval


def _table(values: Any) -> Any:
    try:
        table = np.array(values)
    except ValueError:  # Its rows differ in length.
        return None
    if not table.size:
        return table.astype(np.int64)
    return table if table.dtype.kind in "bif" else None


def _functions(method: FunctionType) -> list[FunctionType]:
    return [value for value in reachable(method).values() if isinstance(value, FunctionType)]


def _snapshot(methods: Sequence[FunctionType], data: dict[str, Any]) -> tuple[object, ...]:
    """All that compilation freezes: attributes, globals and closed-over variables."""
    values = [*data.items()]
    for method in methods:
        values += reachable(method).items()
        values += [("", cell.cell_contents) for cell in method.__closure__ or ()]
    return tuple(
        (name, (v.dtype.str, v.shape, v.tobytes()) if isinstance(v, np.ndarray) else repr(v))
        for name, v in values
    )


def _compile(constraints: Sequence[Constraint[Any]], parts: Sequence[Any]) -> Any:
    row = numba.types.int64[::1]
    answer, end = numba.njit(lambda message, after: PASSED), STATES
    for constraint, (methods, data, size) in zip(constraints, parts, strict=True):
        try:
            answer = _chain(answer, _answerer(methods, data, size, end), row)
        except Exception as error:  # Numba refuses code with errors of many types.
            name = type(constraint).__name__
            raise NotCompilableError(f"Numba cannot compile {name}: {_cause(error)}") from error
        end += size or 1
    return _entry(answer, end)


def _chain(earlier: Any, own: Any, row: Any) -> Any:
    def answer(message: Any, after: Any) -> Any:
        return own(message, after) if earlier(message, after) == PASSED else VETOED

    return numba.njit(numba.types.int64(row, row))(answer)


def _entry(answer: Any, end: int) -> Any:
    def entry(address: Any) -> Any:
        both = numba.carray(address, 2 * end, np.int64)
        try:
            return answer(both[:end], both[end:])
        except Exception:
            return FAILED

    return numba.cfunc(numba.types.int64(numba.types.voidptr))(entry)


def _answerer(methods: Sequence[FunctionType], data: dict[str, Any], size: int, at: int) -> Any:
    step, finish_bin, finish_plan = (_jitted(method) for method in methods)
    own = _record(data)
    shape = (0,) * size if size else 0

    def answer(message: Any, after: Any) -> Any:
        state = read_state(shape, message, at)
        row = message[INSERTION:]
        insertion = Insertion(row[0], row[1], row[2], row[3], row[4], row[5], row[6] != 0, row[7])
        if message[ACTION] == END or (message[ACTION] == STEP and insertion.opens == 0):
            if not write_state(shape, after, at, finish_bin(own, state)):
                return VETOED
            state = read_state(shape, after, at)
        if message[ACTION] == END:
            return PASSED if finish_plan(own, state) else VETOED
        return PASSED if write_state(shape, after, at, step(own, state, insertion)) else VETOED

    return numba.njit(answer)


def _record(data: dict[str, Any]) -> Any:
    """`self` as a named tuple. Its fields cannot start with an underscore; see `_jitted`."""
    return namedtuple("Own", [_public(name) for name in data] or ["none"])(*data.values() or [0])


def _public(name: str) -> str:
    return f"private{name}" if name.startswith("_") else name


def _jitted(function: FunctionType, seen: dict[FunctionType, Any] | None = None) -> Any:
    """A compiled copy of `function`, which calls compiled copies of the functions that it names."""
    seen = {} if seen is None else seen
    if function is replaced:
        return replaced
    if function not in seen:
        names = function.__code__.co_names
        code = function.__code__.replace(co_names=tuple(map(_public, names)))
        scope = dict(function.__globals__)
        copy = FunctionType(code, scope, None, function.__defaults__, function.__closure__)
        seen[function] = numba.njit(copy, boundscheck=True)
        for name in set(names) & set(scope):
            value = scope[name]
            scope[_public(name)] = (
                _jitted(value, seen) if isinstance(value, FunctionType) else value
            )
    return seen[function]


def _cause(error: Exception) -> str:
    lines = [line.strip() for line in str(error).splitlines()]
    useful = [line for line in lines if line and not line.startswith("Failed in")]
    return useful[0] if useful else type(error).__name__
