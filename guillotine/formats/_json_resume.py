"""Plans saved with the search options that made them, so that a batch can skip what is done."""

from pathlib import Path
from typing import Any

from guillotine._model import InputError, Problem, Result
from guillotine._verify import value_of, verify

from ._atomic import write_bytes
from ._json import result_content, result_from_json
from ._json_text import SOLUTION, from_text, to_text


def save_plan(path: Path, result: Result, options: dict[str, Any]) -> None:
    write_bytes(path, to_text(SOLUTION, {**result_content(result), "search": options}).encode())


def saved_plan(path: Path, problem: Problem, options: dict[str, Any]) -> Result | None:
    """The plan at `path`, if it is sound and answers this very problem under these options."""
    try:
        text = path.read_bytes()
        result, searched = result_from_json(text), from_text(SOLUTION, text).get("search")
    except (OSError, InputError):
        return None
    if result.solution.problem != problem or searched != options:
        return None
    if verify(problem, result.solution) or value_of(problem, result.solution) != result.value:
        return None
    return result
