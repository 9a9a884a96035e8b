"""The reader's steps, in order."""

from collections.abc import Iterable
from typing import cast

import attrs

from guillotine._model import InputError, Problem
from guillotine._model.checks import check_type, tuple_of

from .lists import listed_job, read_cut_list, read_stock_lists, with_defects_file, with_stock
from .options import Dialect, Settings
from .parameters import Parameters, read_parameters
from .parts import with_rotation
from .records import Job
from .rules import Rules, with_parameters, with_settings
from .saved import is_json, job_of, rules_of, saved_problem
from .scaling import scaled_problem
from .source import Source, load
from .supply import with_counts, with_demands, with_trims
from .typed import saw_lengths, saw_measures

_AS_THE_FILE_SAYS = Dialect()
_DEFAULTS = Settings()


@attrs.frozen(kw_only=True)
class Reading:
    """A problem, and a line on each thing that was skipped or assumed on the way to it."""

    problem: Problem
    notes: tuple[str, ...] = ()


def read_problem(
    items: Source,
    *,
    bins: Source | Iterable[Source] = (),
    bin_sizes: str | Iterable[str] = (),
    defects: Source | None = None,
    parameters: Source | None = None,
    settings: Settings = _DEFAULTS,
    dialect: Dialect = _AS_THE_FILE_SAYS,
) -> Reading:
    """Read a cut list and its stock, or a problem saved as JSON, as `guillotine solve` does.

    A source is a path, an open file, or "-" for standard input. The bins are the rows of the stock
    lists in `bins`, and then `bin_sizes`, each written like "2800x2070" or "2800x2070:5@45.50".
    Whatever cannot be read beyond doubt raises an `InputError` that says where and what to do.
    """
    check_type("settings", settings, Settings)
    check_type("dialect", dialect, Dialect)
    saw = saw_measures(settings)
    sizes = list(
        tuple_of(str, "bin_sizes", [bin_sizes] if isinstance(bin_sizes, str) else bin_sizes)
    )
    sources = _sources(bins)
    if [items, *sources, defects, parameters].count("-") > 1:
        raise InputError("standard input can be only one of the files: name the others")
    file, stock = load(items), [load(source) for source in sources]
    saved = saved_problem(file) if is_json(file) else None
    if saved is None:
        cut_list, rules = read_cut_list(file, dialect), Rules()
        lists = read_stock_lists(stock, sizes, dialect)
        job = listed_job(cut_list, lists, list(saw.values()), dialect.unit)
    elif stock or sizes or defects or parameters or settings != _DEFAULTS:
        job, rules = job_of(saved, file.name, dialect.unit), rules_of(saved)
        job = with_stock(job, read_stock_lists(stock, sizes, dialect)) if stock or sizes else job
    else:
        return Reading(problem=saved)
    if defects is not None:
        job = with_defects_file(job, load(defects), dialect)
    if parameters is None:
        reading = _assembled(job, rules, settings)
    else:
        reading = _under_parameters(job, rules, settings, read_parameters(parameters))
    return reading if saved is None else _with_constraints(reading, saved, file.name)


def _sources(bins: Source | Iterable[Source]) -> list[Source]:
    if isinstance(bins, Iterable) and not isinstance(bins, str) and not hasattr(bins, "read"):
        return list(bins)
    return [cast(Source, bins)]


def _assembled(job: Job, rules: Rules, settings: Settings) -> Reading:
    saw = saw_lengths(saw_measures(settings), job.unit.name)
    rules = with_settings(rules, settings, saw.get("kerf"), job.unit.name)
    sheets, trim_notes = with_trims(with_counts(job.sheets, job.parts, rules), saw)
    parts = with_demands(job.parts, sheets, rules)
    parts, grain_notes = with_rotation(parts, sheets, allowed=rules.rotation)
    problem, scale_notes = scaled_problem(parts, sheets, rules, job.unit)
    return Reading(problem=problem, notes=job.notes + trim_notes + grain_notes + scale_notes)


def _under_parameters(
    job: Job, rules: Rules, settings: Settings, parameters: Parameters
) -> Reading:
    reading = _assembled(job, with_parameters(rules, parameters), settings)
    # Whether packingsolver keeps the bins in order depends on the objective that holds in the end.
    problem = reading.problem
    theirs = attrs.evolve(parameters, objective=problem.objective).applied_to(problem)
    return Reading(
        problem=attrs.evolve(problem, bins_in_order=theirs.bins_in_order),
        notes=reading.notes + parameters.warnings,
    )


def _with_constraints(reading: Reading, saved: Problem, name: str) -> Reading:
    if saved.constraints and reading.problem.unit.scale != saved.unit.scale:
        raise InputError(
            f"{name}: its side constraints count lengths in steps of 1/{saved.unit.scale}: "
            "give the kerf, trims and bins in whole steps"
        )
    problem = attrs.evolve(reading.problem, constraints=saved.constraints)
    return attrs.evolve(reading, problem=problem)
