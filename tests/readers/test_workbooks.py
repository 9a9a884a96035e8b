import datetime
import io
import zipfile
from fractions import Fraction
from pathlib import Path

import openpyxl

from guillotine.formats import read_problem

PARTS = [
    ["Name", "Length", "Width", "Qty"],
    ["Side", 720, 560.1 + 0.2, 4.0],
    [12, 1.125, "2 1/2", 1],
]
EXPECTED = [(720, Fraction("560.3"), 4), (Fraction(9, 8), Fraction(5, 2), 1)]


def workbook(merged=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if merged:
        sheet.merge_cells(merged)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def open_document(rows):
    """The least that makes an ODS file."""

    def cell(value):
        if isinstance(value, str):
            text = f"<text:p>{value}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Parts">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


def test_an_open_document_reads_like_a_workbook(sizes):
    assert sizes(open_document([["Kitchen"], *PARTS])) == EXPECTED


def test_a_workbook_is_known_by_its_content_and_its_numbers_are_never_ambiguous(sizes, read):
    data = workbook(Notes=[["Call the client"]], Parts=[["Kitchen"], [], *PARTS])
    assert sizes(data) == EXPECTED
    assert read(data).problem.items[1].name == "12"


def test_an_excel_97_workbook_reads_like_a_newer_one(sizes, refusal):
    """It holds PARTS under a title, with a merged material, beside a hidden list and the stock."""
    path = Path(__file__).parent / "samples" / "kitchen.xls"
    assert sizes(path.read_bytes()) == EXPECTED
    problem = read_problem(path, bins=path).problem
    assert [(i.name, i.material) for i in problem.items] == [("Côté", "Oak"), ("Полка", "Oak")]
    assert [(bin.width / problem.unit.scale, bin.copies) for bin in problem.bins] == [(2800, 3)]
    assert "the workbook cannot be opened" in refusal(path.read_bytes()[:2000])


def test_two_lists_need_the_option(sizes, refusal):
    data = workbook(Kitchen=PARTS, Bath=PARTS[:2])
    assert "'Kitchen', 'Bath' each hold a list: pick one with --sheet" in refusal(data)
    assert sizes(data, sheet="bath") == sizes(data, sheet="2") == EXPECTED[:1]
    assert "no worksheet 'Hall'" in refusal(data, sheet="Hall")


def test_parts_and_stock_can_share_a_workbook():
    data = workbook(Stock=[["Length", "Width"], [2800, 2070]], Job=PARTS[:2])
    problem = read_problem(io.BytesIO(data), bins=io.BytesIO(data)).problem
    assert (problem.items[0].name, problem.bins[0].width) == ("Side", 28000)


def test_a_fraction_that_became_a_date_is_refused_at_its_row(refusal):
    data = workbook(A=[[], *PARTS[:2], ["Lip", 30, datetime.date(2025, 3, 4), 1]], B=[])
    assert refusal(data).startswith("parts.csv [A], row 4, column Width: '2025-03-04")


def test_a_merged_material_holds_for_each_of_its_rows(read):
    data = workbook("C2:C3", A=[["Length", "Width", "Material"], [7, 5, "Oak"], [6, 4]])
    assert [item.material for item in read(data).problem.items] == ["Oak", "Oak"]
