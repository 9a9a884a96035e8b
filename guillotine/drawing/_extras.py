"""The optional packages that some outputs need."""

from importlib.util import find_spec

from guillotine._model import InputError

_EXTRAS = {"dxf": ("a DXF file", "ezdxf"), "plot": ("a plot", "matplotlib")}


class MissingExtraError(InputError, ImportError):
    """An output that this installation cannot make."""


def require(extra: str) -> None:
    output, package = _EXTRAS[extra]
    if find_spec(package) is None:
        raise MissingExtraError(
            f'{output} needs the {extra} extra: pip install ".[{extra}]" in the project folder'
        )
