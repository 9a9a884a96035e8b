"""The words that cut lists use. Case, accents, spaces and punctuation do not count."""

from .text import words

_LENGTH = "length, Länge, Laenge, longueur, longitud, largo, lunghezza, lengte, długość, \
comprimento, длина"
_WIDTH = "width, Breite, largeur, ancho, anchura, larghezza, breedte, szerokość, largura, ширина"
_HEIGHT = "height, Höhe, Hoehe, hauteur, alto, altura, altezza, hoogte, wysokość, высота"
_THICKNESS = "thickness, Dicke, Stärke, Staerke, épaisseur, espesor, grosor, spessore, dikte, \
grubość, espessura, толщина"
_TO_CUT = words(
    "raw, cut, cutting, rough, débit, brute, roh, Zuschnitt, cruda, crudo, grezzo, grezza, "
    "onbewerkt, wstępna, bruto, bruta"
)
_OF_WHAT = words("part, panel, piece, item, sheet, stock, board, material")
_FINISHED = words("finished, finish, final, net, bbox, fertig, finie")


def _sizes(names: str, short: str) -> tuple[frozenset[str], ...]:
    def joined(others: frozenset[str]) -> frozenset[str]:
        return frozenset(both for a in words(names) for b in others for both in (a + b, b + a))

    return joined(_TO_CUT), words(names), joined(_OF_WHAT), words(short), joined(_FINISHED)


def _ranks(*ranks: str) -> tuple[frozenset[str], ...]:
    return tuple(map(words, ranks))


# Each field's headers, the best first: the raw size beats the finished one.
HEADERS = {
    "length": _sizes(_LENGTH, "L, len, lng, long"),
    "width": _sizes(_WIDTH, "W, B, wid, wide, larg"),
    "height": _sizes(_HEIGHT, "H, high"),
    "thickness": _sizes(_THICKNESS, "T, thk, thick, ép"),
    "depth": _ranks("depth, Tiefe, profondeur, profundidad, profondità, diepte, głębokość"),
    "size": _ranks("size, cut size, dimensions, Maße, Abmessungen, Format, medidas, размер"),
    "unit": _ranks("unit, units, Einheit, unité, unidad"),
    "quantity": _ranks(
        "quantity, qty, copies, count, Anzahl, Menge, Stückzahl, quantité, cantidad, quantità, "
        "hoeveelheid, aantal, ilość, quantidade, количество",
        "q, qnty, quan, quant, pcs, pieces, demand, no of pieces, number of pieces, no off, Stück, "
        "Stk, Anz, qté, nb, cant, unidades, qtà, pezzi, stuks, szt, sztuk, liczba, qtd, qtde, "
        "кол-во, шт, in stock, available",
        "amount",
    ),
    "name": _ranks(
        "name, names, label, designation, part name, item name, Bezeichnung, designación, "
        "designazione, beschrijving, oznaczenie, designação, nom, nombre, nome, naam, nazwa, "
        "наименование, название",
        "part, item, piece, panel, component, Teil, Bauteil, pieza, pezzo, onderdeel, element, "
        "peça, деталь",
        "description, Beschreibung, descripción, descrizione, omschrijving, opis, descrição",
    ),
    "material": _ranks(
        "material name, nom de la matière, nombre del material, nome del materiale, "
        "naam van materiaal, nazwa materiału, nome do material",
        "material, materials, matière, matériau, materiale, materiaal, Werkstoff, материал",
        "mat, decor, Dekor, species",
    ),
    "material_type": _ranks(
        "material type, type de matière, Materialtyp, tipo de material, tipo di materiale, "
        "type materiaal, typ materiału, тип материала"
    ),
    "type": _ranks("type"),
    "rotate": _ranks(
        "can rotate, rotate, rotation, rotatable, allow rotation, allow rotate, rotation allowed, "
        "may rotate, ignore grain, drehbar, drehen, pivoter, girar, rotar, rotación, ruotare, "
        "rotazione, draaibaar, draaien, obrót, obracanie, rotação, поворот, вращение"
    ),
    "oriented": _ranks("oriented, no rotation, no rotate, lock rotation, fixed orientation"),
    "grain": _ranks(
        "grain, grain direction, has grain, Maserung, Maserrichtung, Faserrichtung, fil, "
        "sens du fil, veta, venatura, nerf, nerfrichting, słoje, usłojenie, veio, текстура"
    ),
    "enabled": _ranks("enabled, active, include, aktiv, actif, activo, attivo"),
    "profit": _ranks("profit"),
    "cost": _ranks(
        "cost, price, unit cost, unit price, price per sheet, cost per sheet, Preis, Kosten, prix, "
        "coût, precio, coste, costo, prezzo, prijs, cena, koszt, preço, custo, цена, стоимость"
    ),
    "min_copies": _ranks("copies min, min copies, minimum copies"),
    "stack": _ranks("stack id, stack"),
    "trim": _ranks("trim"),
    "left_trim": _ranks("left trim, trim left"),
    "right_trim": _ranks("right trim, trim right"),
    "bottom_trim": _ranks("bottom trim, trim bottom"),
    "top_trim": _ranks("top trim, trim top"),
    "left_trim_type": _ranks("left trim type"),
    "right_trim_type": _ranks("right trim type"),
    "bottom_trim_type": _ranks("bottom trim type"),
    "top_trim_type": _ranks("top trim type"),
    "bin": _ranks("bin, bin id, bin type id, plate id"),
    "x": _ranks("x"),
    "y": _ranks("y"),
}
# Columns that nobody expects to change the plan, so that passing over them needs no note.
NUMBERINGS = words("no, nr, n°")  # Unless there is no quantity, which they might be.
REMARKS = NUMBERINGS | words("id, pos, note, notes, comment, comments, sub-assembly, tags")

YES = words("1, yes, y, true, t, on, ja, j, wahr, oui, vrai, sí, vero, tak, sim, waar, да")
NO = words("0, no, n, false, f, off, nein, falsch, non, faux, falso, nee, onwaar, nie, não, нет")
TICKS = frozenset("xX×✓✔")
NO_GRAIN = words("-, none, any, free, keine, ohne, aucun, sans, ninguna, nessuna, geen, brak")
ALONG = words("along, with, längs")
ACROSS = words("2, across, cross, crosswise, quer, travers, dwars")
ALONG_LENGTH = words(f"{_LENGTH}, L, long, lengthwise, along length, along the length")
ALONG_WIDTH = words(f"{_WIDTH}, W, widthwise, along width, along the width")
ALONG_HEIGHT = words(f"{_HEIGHT}, along height, along the height")

PIECES = words(
    "x, ×, pc, pcs, pce, piece, pieces, ea, each, off, sheet, sheets, St, Stk, Stck, Stück, u, "
    "ud, uds, un, pz, pezzi, stuks, szt, шт"
)
UNLIMITED = words("unlimited, any, inf, infinite, unbegrenzt, illimité, ilimitado, illimitato")
TOTALS = words(
    "total, totals, sum, subtotal, grand total, Summe, Gesamt, Gesamtsumme, Zwischensumme, somme, "
    "sous-total, totaux, suma, totale, somma, totaal, razem, soma, итого, всего"
)

SHEET_GOODS = words(
    "sheet goods, sheet good, SG, panneau, Platte, tablero, pannello, paneel, arkusz, chapa"
)
UNDEFINED = words(
    "-, undefined, unknown, indéfini, indéfinie, non défini, non définie, undefiniert, unbestimmt, "
    "nicht definiert, indefinido, no definido, sin definir, indefinito, non definito, "
    "ongedefinieerd, niet gedefinieerd, onbepaald, niezdefiniowany, nieokreślony, não definido"
)
OTHER_GOODS = words(
    "hardware, edge, edge banding, edging, veneer, solid wood, dimensional, dimensioned lumber, "
    "rough lumber, other items, DL, RL, input edging, input hardware, input labour, accessoire, "
    "quincaillerie, chant, placage, bois massif, barre, Beschlag, Zubehör, Kante, Furnier, "
    "Massivholz, herraje, canto, madera maciza, ferramenta, bordo, legno massello, massief hout, "
    "fineer, okucie, obrzeże, fornir, lite drewno, ferragem, madeira maciça"
)

STOCK_WORKSHEETS = words(
    "stock, stock list, stock sheets, offcuts, bins, sheets, boards, inventory, Lager, Platten, "
    "Reste, panneaux, chutes"
)
