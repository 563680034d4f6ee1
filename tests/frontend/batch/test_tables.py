"""Batch jobs read tables as spreadsheets save them, and write tables that stay text."""

import csv
import io
from pathlib import Path

import pytest
from click.testing import CliRunner

from germkit import InputError, ReadingWarning
from germkit._batch._item_file import read_items
from germkit._cli import main
from germkit._tables import table_rows, table_text

KEYS = ["germ", "variables", "at"]
ITEMS = [{"germ": "-x^2 + y^3"}, {"germ": "x^4 + y^2", "at": "1, 0"}]


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def items(text, name="in.csv", encoding="utf-8", keys=KEYS, **options):
    Path(name).write_bytes(text.encode(encoding))
    return [item.arguments for item in read_items(name, keys, **options)]


@pytest.mark.parametrize(("name", "encoding"), [("in.csv", "utf-8-sig"), ("in.txt", "utf-16")])
@pytest.mark.parametrize(
    "text",
    [
        'name,germ,at\r\na,-x^2 + y^3,\r\nb,x^4 + y^2,"1, 0"\r\n',
        "Name;Germ;At\na;'-x^2 + y^3\n;;\nb;x^4 + y^2;1, 0\n;;\n",
        "germ\tat\n-x^2 + y^3\t\nx^4 + y^2\t1, 0",
        'sep=;\nMy table;;\n\n#;formula;at\n1;="-x^2 + y^3";\n# a remark\n2;x^4 + y^2;1, 0',
        '"note" , "germ" , "at"\n"two\nlines" , "-x^2 + y^3" , ""\n"" , "x^4 + y^2" , "1, 0"',
    ],
)
def test_tables_in_every_dress(text, name, encoding):
    assert items(text, name, encoding) == ITEMS


@pytest.mark.parametrize("name", ["in.csv", "in.txt"])
@pytest.mark.parametrize("heading", ["germ\n", "Polynomials\n", "germs:\n", ""])
def test_one_column(name, heading):
    assert items(f'{heading}x^2\n"y^3"\n', name) == [{"germ": "x^2"}, {"germ": "y^3"}]


def test_a_column_is_chosen_by_name_or_number():
    text = "first,second\nx^2,y^3\n"
    assert items(text, column="Second") == items(text, column="2") == [{"germ": "y^3"}]
    assert items("a,x^2\nb,y^3\n", column="2") == [{"germ": "x^2"}, {"germ": "y^3"}]


def test_commas_may_belong_to_the_item():
    ideal = [{"ideal": "x*y, x*z"}]
    assert items("ideal\nx*y, x*z\n", keys=["ideal"]) == ideal
    with pytest.warns(ReadingWarning, match="no header"):
        assert items("x*y, x*z\n", keys=["ideal"]) == ideal


def test_a_cell_that_a_spreadsheet_spoilt_is_no_comment():
    assert items("germ,name\n#NAME?,a\n") == [{"germ": "#NAME?"}]


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("first,second\nx^2,y^3", None, "no column is called 'germ'.*first, second"),
        ("name,germ\na,x^2", "f", "no column is called 'f'"),
        ("name,germ\na,x^2", "3", "no column is called '3'"),
        ("formula,polynomial\nx^2,y^3", None, "several columns"),
        ("germ,at\nx^2,1, 0", None, "line 2 has 3 cells"),
        ('germ,at\nx^2,0\n"x^3,0\nx^4,0', None, "line 3: a cell's quotation marks"),
        ("germ,at,AT\nx^2,0,1", None, "two columns"),
        ("name,germ\n", None, "no items"),
    ],
)
def test_doubtful_tables_are_refused(text, column, message):
    with pytest.raises(InputError, match=message):
        items(text, column=column)


def test_text_stays_text_and_reads_back():
    texts = ["=1+1", "+x", "-x^2", "@a", "1/2", "1-2", "007", "1e5", "9" * 20, "'a"]
    written = table_text([{"=a": text, "b": -3, "c": "x^2"} for text in texts])
    assert list(csv.reader(io.StringIO(written))) == [
        ["'=a", "b", "c"],
        *([f"'{text}", "-3", "x^2"] for text in texts),
    ]
    assert [cells[0] for _, cells in table_rows(written, ",")] == ["=a", *texts]


def test_results_go_out_as_a_table_with_the_user_s_columns():
    Path("in.csv").write_text("name,germ,corank\nbad,x +,\nλ,x^3 + y^8 + x*y^6/2,mine\n")
    for _ in range(2):  # the second time, from the journal
        words = ["batch", "in.csv", "--csv", "-o", "out.csv", "--resume", "journal"]
        result = CliRunner().invoke(main, words)
        assert Path("out.csv").read_text() == f"\ufeff{result.stdout}"
        bad, good = csv.DictReader(io.StringIO(result.stdout))
        assert (result.exit_code, bad["type"], bool(bad["error"])) == (1, "", True)
        fields = ["name", "corank", "corank (germkit)", "type", "modulus", "error"]
        assert [good[field] for field in fields] == ["λ", "mine", "2", "E14+", "'1/2", ""]
    assert "named twice" in CliRunner().invoke(main, ["batch", "in.csv", "-o", "in.csv"]).stderr
