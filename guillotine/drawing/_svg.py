"""Plans and scenes as SVG."""

from collections.abc import Iterator
from html import escape

from guillotine._model import Problem, Solution

from ._figures import figures
from ._font import FONT_FAMILY
from ._material import legend
from ._report import report_of
from ._shapes import ALARM, MUTED, PAPER, Line, Rect, Scene, Shape, Text, grid, stacked
from ._sheet import Sheet, facts, heading, key_table
from ._table import Table, paragraph, set_table
from ._writing import BORDER

WIDTH, HEIGHT, GAP = 520, 850, 16


def to_svg(problem: Problem, solution: Solution) -> str:
    """One picture of all layouts, with a key for small parts and a list of those not placed."""
    report = report_of(problem, solution)
    layouts = grid([_layout(sheet) for sheet in report.sheets], 2, GAP)
    width = max(WIDTH, layouts.width)
    top = [banner(report.warning, width)] if report.warning else []
    missing = [_table(report.tables[0])] if solution.unplaced else []
    whole = stacked([*top, *missing, layouts], GAP)
    page = Rect(0, 0, whole.width + 2 * GAP, whole.height + 2 * GAP, PAPER)
    scene = Scene(page.width, page.height, [page, whole.at(GAP, GAP)])
    return svg_of(scene, report.warning or report.title)


def banner(warning: str, width: float) -> Scene:
    text = Text(width / 2, 14.5, warning, 12, PAPER, "middle", bold=True)
    return Scene(width, 20, [Rect(0, 0, width, 20, ALARM), text])


def svg_of(scene: Scene, label: str) -> str:
    width, height = f"{scene.width:.1f}", f"{scene.height:.1f}"
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width}pt" height="{height}pt" role="img" aria-label="{escape(label)}" '
        f'font-family="{FONT_FAMILY}" style="max-width:100%;height:auto">'
    )
    return "\n".join([start, *_elements(scene), "</svg>\n"])


def _layout(sheet: Sheet) -> Scene:
    drawn, width = figures(sheet, WIDTH, HEIGHT, numbered=False), WIDTH - 2 * BORDER
    head = [
        paragraph(heading(sheet), 13, width, bold=True),
        paragraph(facts(sheet), 9, width, MUTED),
    ]
    foot = [legend(sheet), *([_table(key_table(sheet))] if drawn.keyed else [])]
    top, bottom = (
        Scene(WIDTH, s.height, [s.at(BORDER, 0)]) for s in (stacked(head), stacked(foot))
    )
    return stacked([top, drawn.overview, *drawn.details, bottom])


def _table(table: Table) -> Scene:
    head, rows = set_table(table, WIDTH - 2 * BORDER)
    return stacked([head, *rows])


def _elements(shape: Shape) -> Iterator[str]:
    match shape:
        case Scene():
            yield f'<g transform="translate({shape.x:.2f} {shape.y:.2f})">'
            for each in shape.shapes:
                yield from _elements(each)
            yield "</g>"
        case Line():
            yield (
                f'<path d="M{shape.x:.2f} {shape.y:.2f}L{shape.to_x:.2f} {shape.to_y:.2f}" '
                f'stroke="{shape.stroke}" stroke-width="{shape.weight:.2f}"/>'
            )
        case Rect():
            yield _rect(shape)
        case Text():
            yield _text(shape)


def _rect(rect: Rect) -> str:
    start = (
        f'<rect x="{rect.x:.2f}" y="{rect.y:.2f}" width="{rect.width:.2f}" '
        f'height="{rect.height:.2f}" fill="{rect.fill or "none"}"'
        + (f' stroke="{rect.stroke}" stroke-width="{rect.weight}"' if rect.stroke else "")
        + (f' rx="{rect.radius}"' if rect.radius else "")
    )
    return f"{start}><title>{escape(rect.hint)}</title></rect>" if rect.hint else f"{start}/>"


def _text(text: Text) -> str:
    x, y = f"{text.x:.2f}", f"{text.y:.2f}"
    return (
        f'<text x="{x}" y="{y}" font-size="{text.size}" fill="{text.fill}" '
        f'text-anchor="{text.anchor}" xml:space="preserve"'
        + (' font-weight="bold"' if text.bold else "")
        + (f' transform="rotate(-90 {x} {y})"' if text.turned else "")
        + f">{escape(text.text)}</text>"
    )
