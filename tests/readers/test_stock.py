import pytest

from guillotine import Bin, Unit

PART = "Length,Width\n720,560\n"
MIXED = "Length,Width,Thickness,Material\n7,5,18,Birch\n7,5,12,birch\n7,5,18.0 ,BIRCH\n"


def materials(reading):
    return [
        [row.material for row in rows] for rows in (reading.problem.items, reading.problem.bins)
    ]


def test_files_come_before_sizes_and_a_blank_count_is_endless(read):
    stock = "Name,Length,Width,Qty\nFull,2800,2070,\nRest,900,600,2\nGone,800,600,0\n"
    assert read(PART, stock=stock, sizes=["2440x1220:3", "1000 × 500"]).problem.bins == (
        Bin(2800, 2070, name="Full"),
        Bin(900, 600, copies=2, name="Rest"),
        Bin(800, 600, copies=0, name="Gone"),
        Bin(2440, 1220, copies=3),
        Bin(1000, 500),
    )


@pytest.mark.parametrize(
    "size", ["2800", "2800x", "0x5", "-5x5", "axb", "5x5:-1", "5x5:", "5x5:1.5", "5x5x5", "1e99x5"]
)
def test_a_bad_size_is_named(refusal, size):
    assert refusal(PART, sizes=size).startswith(f"--bin {size}: ")


def test_one_name_in_two_thicknesses_is_two_materials(read):
    assert materials(read(MIXED)) == [["Birch 18", "birch 12", "Birch 18"], [""]]


def test_the_usual_spelling_names_a_material(read):
    reading = read("Length,Width,Material\n7,5,OAK.\n7,5,Oak\n7,5,Oak\n7,5,Ｏａｋ\n")
    assert materials(reading)[0] == ["Oak"] * 4


def test_a_forgotten_material_is_pointed_out(read):
    (note,) = read("Length,Width,Material\n7,5,Oak\n7,5,\n").notes
    assert note.startswith("parts.csv, row 3: no material")


def test_stock_finds_its_parts_however_it_is_spelled(read):
    stock = "Length (mm),Width (mm),Material\n90,60,birch 12 mm\n90,60,BIRCH 18mm\n90,60,Oak\n"
    reading = read(MIXED, stock=stock)
    assert materials(reading)[1] == ["birch 12 mm", "Birch 18 mm", "Oak"]
    assert reading.notes[-1] == "no part is made of the stock's 'Oak'"


@pytest.mark.parametrize(
    ("parts", "stock", "label"),
    [
        ("Oak,19", "Oak,", "Oak 19"),
        ("Oak,", "Oak,19", "Oak"),
        (",", "Oak,19", "Oak 19"),
        ("Oak,19", ",19", "Oak 19"),
        ("Oak 19,19", "Oak,19", "Oak 19"),
    ],
)
def test_what_one_list_leaves_out_matches_anything(read, parts, stock, label):
    header = "Material,Thickness,Length,Width\n"
    reading = read(f"{header}{parts},7,5", stock=f"{header}{stock},90,60")
    assert materials(reading) == [[label], [label]]


def test_stock_that_could_be_two_materials_is_refused(refusal):
    message = refusal(MIXED, stock="Length,Width,Material\n90,60,Birch\n")
    assert message.startswith("stock.csv, row 2: the stock 'Birch' could be any of")
    assert "--bin 90x60:2: this stock is limited" in refusal(MIXED, sizes="90x60:2")


def test_parts_that_could_be_two_materials_are_refused(refusal):
    message = refusal(PART, stock="Length,Width,Material\n900,600,Birch\n900,600,Oak\n")
    assert "'Birch', 'Oak'" in message


def test_a_type_of_the_users_own_is_a_material(read):
    reading = read("Length,Width,Material type,Type\n7,5,MDF,Panel\n7,5,Plywood,Door\n")
    assert materials(reading)[0] == ["MDF", "Plywood"]


def test_prices_have_a_scale_of_their_own(read):
    stock = "Length;Width;Preis\n2800;2070;1.045,50 €\n900;600;12,25\n900;600;30,-\n"
    problem = read("Length,Width\n720.5,560\n", stock=stock).problem
    assert problem.unit == Unit(scale=2, price_scale=4)
    assert [bin.cost for bin in problem.bins] == [4182, 49, 120]


def test_a_price_by_area(read):
    stock = "Length (mm),Width (mm),Price (€/m²)\n2000,1000,12.50\n"
    assert read(PART, stock=stock).problem.bins[0].cost == 25


def test_a_sheet_without_a_price_is_priced_like_the_others(read):
    reading = read(PART, sizes=["2000x1000@40", "1000x1000", "900x600:1@0"])
    assert [bin.cost for bin in reading.problem.bins] == [40, 20, 0]
    assert "--bin 1000x1000" in reading.notes[0]


def test_free_offcuts_leave_the_other_sheets_priced_by_area(read):
    problem = read("Length,Width\n720.5,560\n", sizes=["2000x1000", "900x600:1@0"]).problem
    assert ([bin.cost for bin in problem.bins], problem.unit.price_scale) == ([None, 0], None)


def test_areas_as_profits_share_a_scale_with_prices(read):
    problem = read("Length,Width\n1.5,2\n", sizes="9x9@0.1", objective="knapsack").problem
    scale = problem.unit.price_scale
    assert (problem.items[0].profit, problem.bins[0].cost) == (3 * scale, scale / 10)


def test_a_sides_trim_beats_the_general_one_and_a_rows_beats_both(read):
    stock = "Length,Width,Trim\n2800,2070,\n900,600,0\n"
    full, offcut = read(PART, stock=stock, trim=10, trim_left="15").problem.bins
    assert (full.trim.left, full.trim.right, full.trim.bottom, full.trim.top) == (15, 10, 10, 10)
    assert offcut == Bin(900, 600)
