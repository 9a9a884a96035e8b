"""A cut list and its stock lists as one job."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from guillotine._model import InputError, Unit

from .header import DEFECTS, PARTS, STOCK
from .job_unit import job_unit, sizes_in, with_bare_unit
from .materials import matched
from .options import Dialect
from .parts import read_parts, without_zero_rows
from .records import Job
from .source import File
from .stock import read_stock, with_defects
from .table import Table
from .tables import read_table
from .typed import TypedSheet, sheet_in, typed_sheet
from .values import Measure


class Stock(NamedTuple):
    """The stock as written, before the job's unit is known."""

    tables: list[Table]
    typed: list[TypedSheet]
    sizes: list[Measure]


def read_stock_lists(files: Sequence[File], bin_sizes: Sequence[str], dialect: Dialect) -> Stock:
    tables = [with_bare_unit(read_table(file, STOCK, dialect), dialect.unit) for file in files]
    typed = [typed_sheet(size, dialect.decimal_mark) for size in bin_sizes]
    sizes = [size for table in tables for size in sizes_in(table)]
    sizes += [side for sheet in typed for side in sheet.sides]
    if not sizes:
        lack = f"{tables[0].name}: it has no sheets" if tables else "there is no stock to cut from"
        raise InputError(f"{lack}: give --bin WxH, such as --bin 2800x2070, or --bins FILE")
    return Stock(tables, typed, sizes)


def read_cut_list(file: File, dialect: Dialect) -> Table:
    return with_bare_unit(without_zero_rows(read_table(file, PARTS, dialect)), dialect.unit)


def listed_job(cut_list: Table, stock: Stock, saw: Sequence[Measure], given: str | None) -> Job:
    sizes = sizes_in(cut_list)
    unit, notes = (given, ()) if given else job_unit(cut_list.name, sizes, stock.sizes, saw)
    fractions = any(size.has_fraction for size in (*sizes, *stock.sizes))
    job = Job(
        parts=read_parts(cut_list, unit),
        sheets=(),
        unit=Unit(name=unit, fractions=fractions),
        notes=cut_list.notes + notes,
    )
    return with_stock(job, stock)


def with_stock(job: Job, stock: Stock) -> Job:
    unit = job.unit.name
    sheets = [sheet for table in stock.tables for sheet in read_stock(table, unit)]
    sheets += [sheet_in(sheet, unit) for sheet in stock.typed]
    parts, sheets, unmatched = matched(job.parts, sheets, unit)
    skipped = [note for table in stock.tables for note in table.notes]
    return attrs.evolve(job, parts=parts, sheets=sheets, notes=(*job.notes, *skipped, *unmatched))


def with_defects_file(job: Job, file: File, dialect: Dialect) -> Job:
    table = read_table(file, DEFECTS, dialect)
    if missing := [field.upper() for field in ("bin", "x", "y") if field not in table.columns]:
        raise InputError(
            f"{table.name}: it has no column {missing[0]}: head them BIN, X, Y, WIDTH and HEIGHT"
        )
    sheets = with_defects(job.sheets, table, job.unit.name)
    return attrs.evolve(job, sheets=sheets, notes=job.notes + table.notes)
