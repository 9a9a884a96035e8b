"""One job, as users' programs save it."""

from fractions import Fraction
from pathlib import Path

import pytest

from guillotine.formats import read_problem

LISTS = sorted((Path(__file__).parent / "cut-lists").glob("*.csv"))
NAMES = ["Side", "Bottom", "Shelf", "Door", "Rail"]
METRIC = [(720, 560, 4), (564, 560, 2), (Fraction("562.5"), 520, 2), (716, 297, 4), (564, 100, 4)]
INCHES = [
    (Fraction("34.5"), Fraction("23.25"), 2),
    (Fraction("22.4375"), Fraction("11.5"), 3),
    (30, 24, 1),
]
SKIPPED = {
    "cutlist-optimizer": "skipped 1 row (not enabled): row 7 'Optional plinth'",
    "opencutlist-en": "skipped 1 row (not sheet goods): row 7 'Hinge'",
    "typed-in-a-spreadsheet": "skipped 1 row (total): row 14 'Summe'",
}
OPENCUTLIST = {
    "fr": "Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Type de matière;"
    "Nom de la matière|Panneau|cp1252",
    "de": "Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Materialtyp;Materialname"
    "|Platte|cp1252",
    "es": "Designación;Cantidad;Longitud - cruda;Ancho - crudo;Espesor - crudo;Tipo de material;"
    "Nombre del material|Tablero|cp1252",
    "it": "Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Spessore - grezzo;"
    "Tipo di materiale;Nome del materiale|Pannello|cp1252",
    "nl": "Beschrijving;Hoeveelheid;Lengte - onbewerkt;Breedte - onbewerkt;Dikte - onbewerkt;"
    "Type materiaal;Naam van materiaal|Paneel|cp1252",
    "pl": "Oznaczenie;Ilość;Długość - wstępna;Szerokość - wstępna;Grubość - wstępna;"
    "Typ materiału;Nazwa materiału|Arkusz|cp1250",
    "pt": "Designação;Quantidade;Comprimento - Bruto;Largura - Bruta;Espessura - Bruta;"
    "Tipo de Material;Nome do Material|Chapa|cp1252",
}


def parts_of(problem):
    scale = problem.unit.scale
    return [(Fraction(i.width, scale), Fraction(i.height, scale), i.copies) for i in problem.items]


@pytest.mark.parametrize("path", LISTS, ids=lambda path: path.stem)
def test_each_export_reads_as_it_is(path):
    is_inches = "inches" in path.stem
    reading = read_problem(path, bin_sizes="96x48" if is_inches else "2800x2070")
    items = reading.problem.items
    assert parts_of(reading.problem) == (INCHES if is_inches else METRIC)
    assert all(item.can_rotate for item in items)
    assert len({item.material for item in items}) == 1
    assert is_inches or [item.name.split()[0] for item in items] == NAMES
    skipped = [note.removeprefix(f"{path}: ") for note in reading.notes if "skipped" in note]
    assert skipped == ([SKIPPED[path.stem]] if path.stem in SKIPPED else [])
    assert not any("not read" in note for note in reading.notes)


@pytest.mark.parametrize("language", OPENCUTLIST)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", None])
def test_opencutlist_in_each_language(tmp_path, language, encoding):
    header, sheet_goods, code_page = OPENCUTLIST[language].split("|")
    finished = [title.split()[0] for title in header.split(";")[2:5]]
    rows = [
        f"{';'.join(finished)};{header}",
        f"1;1;1;Side;4;720 mm;~ 412,5 mm;18 mm;{sheet_goods};Birch",
        f"1;1;1;Side;1;720 mm;560 mm;8 mm;{sheet_goods};Birch",
        "1;1;1;Hinge;8;35 mm;35 mm;12 mm;Any other type;",
        "300 mm;200 mm;18 mm;Lid;1;;;;Undefined;",
    ]
    path = tmp_path / "export.csv"
    path.write_text("\n".join(rows), encoding=encoding or code_page)
    reading = read_problem(path, bin_sizes="2800x2070")
    assert parts_of(reading.problem) == [(720, Fraction("412.5"), 4), (720, 560, 1), (300, 200, 1)]
    assert [(item.name, item.material) for item in reading.problem.items] == [
        ("Side", "Birch 18 mm"),
        ("Side", "Birch 8 mm"),
        ("Lid", "18 mm"),
    ]
    assert "skipped 1 row (not sheet goods)" in reading.notes[-1]
