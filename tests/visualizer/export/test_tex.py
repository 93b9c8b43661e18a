import re
import shutil
import subprocess

import pytest

from scenarios.course import lesson
from visualizer.cli import main
from visualizer.export import tex


def compiled(path):
    """The PDF's text."""
    tools = all(map(shutil.which, ["pdflatex", "kpsewhich", "pdftotext"]))
    if not tools or subprocess.run(["kpsewhich", "beamer.cls", "tikz.sty"], capture_output=True).returncode:
        pytest.skip("pdflatex with TikZ and Beamer, or pdftotext, is not installed")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", path.name]
    result = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0 and "Overfull" not in result.stdout, result.stdout[-1500:]
    return subprocess.check_output(["pdftotext", path.with_suffix(".pdf"), "-"], encoding="utf-8")


def test_escape():
    assert tex.escape("a_1% $x$ {#&}") == r"a\_1\% \$x\$ \ensuremath{\{}\#\&\ensuremath{\}}"
    assert tex.escape("\\input^^41") == r"\ensuremath{\backslash}input\^{}\^{}41"
    assert tex.escape("Végh Δ₂ 中") == r"V\'{e}gh \ensuremath{\Delta}\textsubscript{2} {[U+4E2D]}"
    assert tex.escape("m^(1/3) 2^3") == r"m\textsuperscript{1/3} 2\^{}3"
    assert tex.lacking(tex.escape("é→中")) == {"中"}


def test_a_deck_opens_with_the_goal_ends_with_the_summary_and_has_no_small_text(export):
    path, scenario = export("frf-pull", "a.tex", "--captions", "--steps", "26:29"), lesson("frf-pull")
    assert r"\textsuperscript" in path.read_text().partition("tikzpicture")[2].partition("tikzpicture")[0]
    pages = [" ".join(page.split()) for page in compiled(path).split("\f")]
    assert scenario.goal[:15] in pages[0] and "What we have learnt" in pages[-2]
    sizes = subprocess.check_output(
        ["pdftohtml", "-xml", "-stdout", "-zoom", "3", "-i", path.with_suffix(".pdf")]
    )
    assert min(map(int, re.findall(rb'<fontspec [^>]*size="(\d+)"', sizes))) >= 3 * 8


def test_an_exercise_sheet_compiles_with_its_solution(tmp_path):
    path = tmp_path / "sheet.tex"
    assert main(["exercise", "-a", "lmes", "--solution", "-o", str(path)]) == 0
    assert {"Ties.", "Questions", "Solution"} <= set(compiled(path).split())


def test_a_figure_compiles_to_one_page_with_its_names(export, hostile):
    text = compiled(export(hostile, "a.tex", "--step", "2"))
    assert text.count("\f") == 1
    assert all(
        name in text.replace(" ", "") for name in ["[bold]x", "<b>", "=1+1", "</script>", "\\end{x}#$&"]
    )


def test_slides_compile_to_a_page_a_step(export, hostile):
    text = compiled(export(hostile, "a.tex", "--steps", "0:1", "--theme", "dark"))
    assert text.count("\f") == 3 and "100% \\input{x}" in text


def test_every_symbol_compiles(tmp_path):
    body = "\n".join(map(tex.escape, [*tex._ESCAPES, *(f"a{accent}" for accent in tex._ACCENTS), "4⁻¹²"]))
    path = tmp_path / "a.tex"
    start = "\\documentclass{article}\\usepackage{amssymb}\\begin{document}\\sffamily\\raggedright\n"
    path.write_text(start + body + "\\end{document}", encoding="ascii")
    assert "≤" in compiled(path)
