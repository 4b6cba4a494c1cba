"""Workbooks and Matrix Market files that are easily misread."""

import zipfile

import pytest

from menages_sym import InputError, TooLargeError
from menages_sym.files._matrix_market import matrix_market
from menages_sym.files._text import read_table

ONE = '<c r="A1"><v>1</v></c>'
ODS_ONE = 'office:value-type="float" office:value="1"'


@pytest.fixture
def read(tmp_path):
    """Zip these parts, and return the rows that are read from them."""

    def rows(parts):
        with zipfile.ZipFile(tmp_path / "book", "w") as archive:
            for name, text in parts.items():
                archive.writestr(name, text)
        return read_table(str(tmp_path / "book"), 1).text.replace('"', "").split("\n")

    return rows


def xlsx(cells, merged=(), hidden="", stale=False):
    def sheet(cells, merged=()):
        ranges = "".join(f'<mergeCell ref="{squares}"/>' for squares in merged)
        return (
            f"<worksheet><sheetData><row>{cells}</row></sheetData>"
            f"<mergeCells>{ranges}</mergeCells></worksheet>"
        )

    schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="{k}" Type="{schema}/worksheet" Target="worksheets/{k}.xml"/>'
        for k in "ab"
    )
    return {
        "_rels/.rels": f'<Relationships><Relationship Id="w" Type="{schema}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook xmlns:r="{schema}"><sheets><sheet name="a" r:id="a"/>'
        '<sheet name="b" state="hidden" r:id="b"/></sheets>'
        f'<calcPr fullCalcOnLoad="{stale:d}"/></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.xml": '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>'
        '<numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts><cellXfs>'
        '<xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/>'
        "</cellXfs></styleSheet>",
        "xl/worksheets/a.xml": sheet(cells, merged),
        "xl/worksheets/b.xml": sheet(hidden),
    }


def ods(rows):
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f'<office:spreadsheet><table:table table:name="a">{rows}</table:table>'
        "</office:spreadsheet>",
    }


def words(place, text):
    return f'<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>'


def test_a_merged_cell_fills_its_squares_even_beyond_the_last_value(read):
    assert read(xlsx(ONE + words("C2", "x"), ["A1:B1", "C2:D3"])) == ["1,1,,", ",,x,x", ",,x,x"]
    spans = 'table:number-rows-spanned="2" table:number-columns-spanned="2"'
    row = f"<table:table-row><table:table-cell {ODS_ONE} {spans}/></table:table-row>"
    assert read(ods(row)) == ["1,1", "1,1"]


def test_a_merged_title_stays_one_cell_and_a_merged_group_does_not(read):
    cells = words("A1", "Trees") + words("A2", "Oak") + words("B2", "Park") + words("A3", "Elm")
    assert read(xlsx(cells, ["A1:B1", "B2:B3"])) == ["Trees,", "Oak,Park", "Elm,Park"]


@pytest.mark.parametrize(
    ("parts", "cell"),
    [
        (xlsx(ONE + '<c r="XFD1048576"><v>1</v></c>'), "XFD1048576"),
        (xlsx(ONE + '<c r="A1048576"><v>1</v></c>'), "A1048576"),
        (xlsx(ONE, ["A1:Z1000000"]), "Z1000000"),
        (
            ods(
                '<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
                f'{ODS_ONE} table:number-columns-repeated="11"/></table:table-row>'
            ),
            "K1000000",
        ),
    ],
)
def test_a_far_cell_is_named(read, parts, cell):
    with pytest.raises(TooLargeError, match=cell):
        read(parts)


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        ('<c r="B1" t="e"><v>#N/A</v></c>', "error"),
        ('<c r="B1"><f>A1</f><v/></c>', "never calculated"),
        ('<c r="B1"><f>A1</f><v>0</v></c>', "never calculated"),
        ('<c r="B1" s="1"><v>-1e14</v></c>', "date"),
        ('<c r="B1" s="2"><v>2e9</v></c>', "date"),
    ],
)
def test_a_cell_with_no_value_matters_only_in_a_visible_sheet(read, cell, reason):
    with pytest.raises(InputError, match=f"B1 .*{reason}"):
        read(xlsx(ONE + cell, stale=True))
    assert read(xlsx(ONE, hidden=cell, stale=True)) == ["1"]


def test_what_only_looks_like_a_fault(read):
    zero = '<c r="B1"><f>A1-1</f><v>0</v></c>'
    assert read(xlsx(ONE + zero)) == ["1,0"]
    assert read(xlsx(ONE + zero + '<c r="C1"><f>A1</f><v>1</v></c>', stale=True)) == ["1,0,1"]
    assert read(xlsx('<c r="A1" s="3"><v>2e9</v></c><c r="XFD1048576" s="1"/>')) == ["2000000000"]


def test_matrix_market_reals():
    text = "%%MatrixMarket matrix array real general\n2 2\n1e+06\n1.2e2\n1.000\n-.5D1"
    assert matrix_market(text) == [[10**6, 1], [120, -5]]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("skew-symmetric\n2 2 1\n1 1 3", "diagonal"),
        ("general\n2 -7 2 1\n1 1 3", "size"),
        ("general\n1 1 1\n1 1 1.5", "rounded"),
        ("general\n1 1 1\n1 1 1.2e20", "rounded"),
    ],
)
def test_invalid_matrix_market(text, reason):
    with pytest.raises(InputError, match=reason):
        matrix_market("%%MatrixMarket matrix coordinate real " + text)
