"""Teaches Numba to move a constraint's state, an int or a tuple of ints, to and from a row."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from guillotine._model.constraint import replaced


def read_state(shape: Any, row: Any, at: int) -> Any:
    """The state at `at`, which has the type of `shape`."""
    return tuple(row[at : at + len(shape)]) if isinstance(shape, tuple) else row[at]


def write_state(shape: Any, row: Any, at: int, state: Any) -> bool:
    """Returns whether there was a state to write, and not a veto."""
    if state is not None:
        row[at : at + (len(shape) if isinstance(shape, tuple) else 1)] = state
    return state is not None


def _compile_read(shape: Any, row: Any, at: Any) -> Any:
    if isinstance(shape, types.Integer):
        return lambda shape, row, at: row[at]
    return lambda shape, row, at: _tuple_at(shape, row[at:])


def _compile_write(shape: Any, row: Any, at: Any, state: Any) -> Any:
    """Any other kind of state, such as a float or a longer tuple, fails to compile."""
    if isinstance(state, types.NoneType):
        return lambda shape, row, at, state: False
    if isinstance(state, types.Optional):
        return lambda shape, row, at, state: (
            state is not None and write_state(shape, row, at, _present(state))
        )
    many = isinstance(shape, types.BaseTuple)
    numbers = state.types if isinstance(state, types.BaseTuple) else (state,)
    whole = all(isinstance(number, types.Integer | types.Boolean) for number in numbers)
    if (
        not whole
        or many != isinstance(state, types.BaseTuple)
        or (many and len(shape) != len(state))
    ):
        raise TypeError(f"its state turns from {shape} into {state}")

    def write_int(shape: Any, row: Any, at: Any, state: Any) -> Any:
        row[at] = state
        return True

    def write_tuple(shape: Any, row: Any, at: Any, state: Any) -> Any:
        numbers = _as_ints(state)
        for index in range(len(numbers)):
            row[at + index] = numbers[index]
        return True

    return write_tuple if many else write_int


def _compile_replaced(values: Any, index: Any, value: Any) -> Any:
    def checked(values: Any, index: Any, value: Any) -> Any:
        if not -len(values) <= index < len(values):
            raise IndexError("list assignment index out of range")
        return _with(_as_ints(values), index % len(values), value)

    return checked if isinstance(value, types.Integer | types.Boolean) else None


def _cast(target: Any, source: Any) -> Any:
    return target(source), lambda context, builder, _, args: context.cast(
        builder, args[0], source, target
    )


def _type_tuple_at(typing: Any, shape: Any, row: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(row)(context, builder, args[1]).data
        return builder.load(builder.bitcast(data, context.get_value_type(shape).as_pointer()))

    return shape(shape, row), generate


def _type_with(typing: Any, values: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        copy = cgutils.alloca_once_value(builder, args[0])
        builder.store(args[2], builder.gep(copy, [args[1].type(0), args[1]]))
        return builder.load(copy)

    return values(values, types.int64, types.int64), generate


_present = intrinsic(lambda typing, state: _cast(state.type, state))
_as_ints = intrinsic(lambda typing, state: _cast(types.UniTuple(types.int64, len(state)), state))
_tuple_at = intrinsic(_type_tuple_at)
_with = intrinsic(_type_with)
overload(read_state, strict=False)(_compile_read)
overload(write_state, strict=False)(_compile_write)
overload(replaced, strict=False)(_compile_replaced)
