"""Plans as pictures and papers. Each function returns a file's content and writes nothing."""

from ._dxf import to_dxf
from ._html import to_html
from ._pdf import to_labels, to_pdf
from ._plot import plot_history
from ._svg import to_svg

__all__ = ["plot_history", "to_dxf", "to_html", "to_labels", "to_pdf", "to_svg"]
