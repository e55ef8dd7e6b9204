import csv
import io
import os
import re
import shutil
import subprocess
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from qcodedb.reports.plots import styles_of
from support import family_file, process, write

NAMES = ["[red]a_b & 100%", "=1+1", "[/x] $a|b$ <i> \\fi @x #1 ^~{", "_Łódź δ 码"]
BODY = "yield Code(n, n // 3, 1 + (n > 3), q)"
COMPARE = "compare --n 6 --q 3 --plugin mine.py"


@pytest.fixture(params=NAMES)
def name(request):
    family_file(BODY, name=request.param)
    return request.param


def shown_dimensions(text, label):
    """The numbers in a family's lines, over all blocks."""
    lines = re.findall(rf"(?m)^{re.escape(label)}(?: +[*\d].*)?$", text)
    return [int(number) for line in lines for number in re.findall(r"\d+", line)]


@pytest.mark.parametrize("width", [60, 80, 200])
@pytest.mark.parametrize("line", ["compare --n 64 --q 8 --all", "compare --n 1024 --q 16 --all"])
def test_the_terminal_report_fits_and_loses_no_number(cli, monkeypatch, line, width):
    monkeypatch.setenv("COLUMNS", str(width))
    text, rows = cli(line).out, cli(f"{line} --d 2..30 --format json").json["rows"]
    assert max(map(len, text.splitlines())) <= width and "\x1b" not in text
    for family in {code["family"] for code in rows[1]["codes"] if code["evidence"] != "cited"}:
        expected = [c["k"] for row in rows for c in row["codes"] if c["family"] == family]
        assert sorted(shown_dimensions(text.split("Each family")[1], family)) == sorted(expected)


def test_the_signs_of_the_terminal_report(cli):
    text = cli("compare --n 64 --q 8 --d 3..8").out
    lines = {line.split()[0]: line.split()[1:] for line in text.splitlines() if line}
    assert lines["cartesian-steane"] == ["*60‡M", "56‡", "51†", "46†", "40", "34"]
    assert lines["la-guardia-alves"][:2] == ["(cited)", "57†°"]
    assert "M MDS" in text and "‡ past" in text and "arXiv:1908.04560" in text


def test_forty_digits_are_not_cut_off(cli):
    line = "cartesian --q 65536 --r 16,16,16,16,16,16,16,16 --delta 3"
    text = cli(line).out
    assert str(2**128 - 18) in text and max(map(len, text.splitlines())) <= 80


def test_an_ascii_console():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    result = process("compare", "--n", 64, "--q", 8, "--all", env=environment)
    assert "*60#M" in result.stdout and "Lopez" in result.stdout and "?" not in result.stdout
    markdown = process("compare", "--n", 64, "--q", 8, "--format", "markdown", env=environment)
    assert "&#8225;" in markdown.stdout


def test_colour_is_used_only_where_it_is_wanted(cli, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert "32m" in cli("compare --n 5 --q 2").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "32m" not in cli("compare --n 5 --q 2").out


def test_a_name_cannot_steer_the_terminal(cli):
    family_file("yield Code(n, n, 1, q)", name="a\x1b[2Jb")
    assert "a [2Jb" in cli(COMPARE, "--d", "1..2").out


def test_a_name_stays_text(cli, name):
    assert name in cli(COMPARE).out
    assert name in {c["family"] for c in cli(COMPARE, "--format", "json").json["rows"][1]["codes"]}
    table = csv.DictReader(io.StringIO(cli(COMPARE, "--format", "csv").out))
    assert "'" * name.startswith("=") + name in {row["family"] for row in table}
    tokens = MarkdownIt().enable("table").parse(cli(COMPARE, "--format", "markdown").out)
    assert [("text", f"{name} (cited)")] in [
        [(c.type, c.content) for c in t.children or ()] for t in tokens
    ]


def test_latex_is_escaped_and_cites_what_it_shows(cli):
    family_file(BODY, name=NAMES[0])
    text = cli(COMPARE, "--format", "latex").out
    assert r"{[}red{]}a\_b \& 100\%" in text and r"\toprule" in text and r"\dag" in text
    cited, entries = re.findall(r"\\cite\{(.*?)\}", text), re.findall(r"@\w+\{(.*),", text)
    assert cited and sorted(cited) == sorted(set(entries))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(cli):
    files = [family_file(BODY, name=name, file=f"p{i}.py") for i, name in enumerate(NAMES)]
    plugins = [f"--plugin={file}" for file in files]
    lines = [
        "compare --n 64 --q 8",
        "compare --n 1000 --q 16 --all",
        "table --q 2 --n 1..50",
        "table --q 3 --n 140..141",
        "check [[5,1,3]]",
        "show [[5,1,3]]",
        "plugins",
    ]
    body = "".join(cli(line, "--format", "latex", *plugins).out for line in lines)
    write(
        "paper.tex",
        r"\documentclass{article}\usepackage{booktabs}\begin{document}"
        "\n" + body + r"\end{document}",
    )
    result = subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], capture_output=True, stdin=subprocess.DEVNULL
    )
    assert result.returncode == 0, result.stdout.decode(errors="replace")[-2000:]
    assert b"Overfull \\hbox" not in result.stdout


@pytest.mark.parametrize("format", ["table", "json", "csv", "markdown", "latex", "html"])
@pytest.mark.parametrize(
    "line, word",
    [
        ("compare --n 1 --q 2", "simple"),
        ("compare --n 9 --q 3 --d 7", "7"),
        ("show simple.q2.n5.k1.d3+L1", "lengthen"),
        ("check [[5,1,3]] [[5,1,4]]", "impossible"),
        ("table --q 4 --n 7", "7"),
        ("cartesian --q 9 --r 2,1", "23"),
        ("plugins", "suzuki"),
        ("build [[5,1,3]]_3 -o a.json", "a.json"),
        ("catalog verify --q 17", ""),
        ("catalog list", ""),
    ],
)
def test_every_report_in_every_format(cli, line, word, format):
    outcome = cli(line, "--format", format)
    assert (outcome.code, outcome.err) == (0, "") and outcome.out and word in outcome.out


@pytest.mark.parametrize("line", [COMPARE, "table --q 2 --n 2..9"])
@pytest.mark.parametrize(
    "suffix, start", [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_plots(cli, line, suffix, start):
    family_file("yield Code(n, max(0, n - 4), min(n, 3), q)", name="_$\\frac$")
    assert cli(line, "--plot", f"a.{suffix}").code == cli(line, "--plot", f"a.{suffix}").code == 0
    picture = Path(f"a.{suffix}").read_bytes()
    assert picture.startswith(start)
    assert (line, suffix) != (COMPARE, "svg") or b"_$\\frac$" in picture


def test_a_plot_does_not_replace_another_file(cli):
    write("paper.pdf", "mine")
    assert cli("compare --n 5 --q 2 --plot paper.pdf").refused("not overwritten")
    assert Path("paper.pdf").read_text() == "mine"


@pytest.mark.parametrize("n, q", [(64, 8), (128, 2), (1000, 16)])
def test_a_comparison_fits_one_screen(cli, n, q):
    lines = cli(f"compare --n {n} --q {q}").out.splitlines()
    assert len(lines) <= 50 and max(map(len, lines)) <= 80
    assert lines[2].split() == [
        "d",
        "best",
        "k",
        "upper",
        "bound",
        "GV",
        "bound",
        "whose",
        "evidence",
    ]


def test_the_families_that_matter_stand_side_by_side(cli):
    def families(flags):
        return {
            line.split()[0]
            for line in cli(f"compare --n 64 --q 8 {flags}").out.splitlines()
            if line
        }

    assert {
        "cartesian-css",
        "cartesian-steane",
        "la-guardia-alves",
        "munuera-tenorio-torres",
    } <= families("")
    assert "simple" in families("--all") - families("")
    assert "n - k is odd" in cli("compare --n 64 --q 8").out


def test_csv_says_where_purity_is_not_known(cli):
    assert ",not known" in cli("compare --n 6 --q 2 --d 3 --format csv").out


def test_the_answer_stays_in_view_on_a_short_terminal(cli, monkeypatch):
    monkeypatch.setenv("LINES", "24")
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    screen = re.sub(r"\x1b\[[\d;]*m", "", cli("compare --n 64 --q 8").out).splitlines()[-23:]
    assert any(line.startswith("Codes [[64,k,d]]_8") for line in screen)
    assert any(line.split()[:2] == ["9", "42‡°"] for line in screen)


def test_a_paper_gets_no_hints_about_flags(cli):
    for line in ("compare --n 64 --q 8", "cartesian --q 8 --r 3,3", "check [[30,8,9]]"):
        assert not re.search(r"-(\{\})?-[a-z]", cli(f"{line} --format latex").out), line
    assert "--all" in cli("compare --n 64 --q 8").out


def test_no_two_families_of_a_plot_share_a_colour():
    names = ["quantum-mds", "twisted", "paired", "suzuki", "cartesian-ghw", "bch-css", "spreads"]
    for five in combinations(names, 5):
        assert len({colour for colour, _ in styles_of(five).values()}) == 5


def test_a_page_explains_its_own_cells_and_uses_its_shades(cli):
    assert "3-4 has" not in cli("compare --n 64 --q 8 --format html").out
    page = cli("table --q 2 --n 250..256 --format html").out
    shades = Counter(re.findall(r'<td id="\w+" class=g(\d)', page))
    assert "3-4 has" in page and max(shades.values()) < shades.total() / 2
