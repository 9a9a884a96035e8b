import pytest

FREE, ALONG, ACROSS = (720, 560, True), (720, 560, False), (560, 720, False)


def lies(reading):
    return [(item.width, item.height, item.can_rotate) for item in reading.problem.items]


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Can Rotate", "1", FREE),
        ("Can Rotate", "0", ALONG),
        ("Can Rotate", "", FREE),
        ("canRotate", "False", ALONG),
        ("can_rotate", "true", FREE),
        ("Drehbar", "nein", ALONG),
        ("ORIENTED", "1", ALONG),
        ("ORIENTED", "0", FREE),
        ("Grain", "0", FREE),
        ("Grain", "1", ALONG),
        ("Grain", "2.0", ACROSS),
        ("Grain", "", FREE),
        ("Grain", "L", ALONG),
        ("Grain", "Width", ACROSS),
        ("Maserung", "längs", ALONG),
        ("Maserung", "quer", ACROSS),
    ],
)
def test_the_header_decides(read, header, cell, expected):
    assert lies(read(f"Length,Width,{header}\n720,560,{cell}\n")) == [expected]


@pytest.mark.parametrize(("cell", "expected"), [("width", ALONG), ("vertical", ACROSS)])
def test_grain_beside_width_and_height(read, cell, expected):
    assert lies(read(f"Width,Height,Grain\n720,560,{cell}\n")) == [expected]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Can Rotate", "maybe"),
        ("ORIENTED", "2"),
        ("Rotation", "2"),
        ("ORIENTED", "-1"),
        ("Grain", "3"),
        ("Grain", "?"),
    ],
)
def test_a_value_that_is_not_understood_is_an_error(refusal, header, cell):
    assert f"row 2, column {header}" in refusal(f"Length,Width,{header}\n720,560,{cell}\n")


def test_in_a_column_of_ticks_a_blank_is_no(read):
    assert lies(read("Length,Width,Rotate\n720,560,x\n720,560,\n")) == [FREE, ALONG]


def test_rotating_as_the_material_follows_the_stock(read):
    parts = "Length,Width,Can Rotate,Material\n720,560,2,Oak\n720,560,2,MDF\n"
    stock = "Length,Width,Grain,Material\n2800,2070,1,Oak\n2800,2070,0,MDF\n"
    assert lies(read(parts, stock=stock)) == [ALONG, FREE]
    assert "--no-rotation" in read(parts).notes[0]


def test_a_sheet_with_cross_grain_is_turned_so_that_grain_runs_along_x(read):
    bin = read("Length,Width\n7,5\n", stock="Length,Width,Grain\n2500,1250,width\n").problem.bins[0]
    assert (bin.width, bin.height) == (1250, 2500)
