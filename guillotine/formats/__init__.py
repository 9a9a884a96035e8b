"""Files in and out."""

from ._json import problem_from_json, problem_to_json, result_from_json, result_to_json
from ._reading.options import Dialect, Settings
from ._reading.problem import Reading, read_problem

__all__ = [
    "Dialect",
    "Reading",
    "Settings",
    "problem_from_json",
    "problem_to_json",
    "read_problem",
    "result_from_json",
    "result_to_json",
]
