"""Files in and out."""

from ._certificate import certificate_csv
from ._json import problem_from_json, problem_to_json, result_from_json, result_to_json
from ._output import check_output, write
from ._reading.options import Dialect, Settings
from ._reading.problem import Reading, read_problem

__all__ = [
    "Dialect",
    "Reading",
    "Settings",
    "certificate_csv",
    "check_output",
    "problem_from_json",
    "problem_to_json",
    "read_problem",
    "result_from_json",
    "result_to_json",
    "write",
]
