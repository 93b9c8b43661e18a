import subprocess
import sys
import weakref

import pytest
from PIL import Image

from scenarios.course import lesson
from tests.visualizer.export.support import HOSTILE, svg_texts
from visualizer.cli import main
from visualizer.export import extras, raster
from visualizer.frame.compose import compose
from visualizer.frame.session import Session
from visualizer.text.palette import PALETTES
from visualizer.text.rows import plain
from visualizer.text.styles import printable


@pytest.fixture(scope="module")
def clrs():
    session = Session(lesson("clrs"))
    session.timeline.record()
    return session


def test_text_is_the_players_screen(export):
    session = Session(lesson("clrs"))
    session.timeline.record()
    session.seek(9)
    text = export("clrs", "a.txt", "--step", "9", "--size", "80x24").read_text(encoding="utf-8")
    assert text == plain(compose(session, 80, 24).rows) + "\n"


@pytest.mark.parametrize("name", ["a.txt", "a.svg"])
def test_ascii(export, name):
    assert not export("clrs", name, "--step", "9").read_bytes().isascii()
    assert export("clrs", name, "--step", "9", "--ascii").read_bytes().isascii()


def test_the_last_step_shows_the_flow_and_its_cut(export):
    texts = svg_texts(export("clrs", "a.svg", "--step", "end"))
    assert {"12/12", "7/7", "4/4", "+23", "crosses the cut", "source side"} <= set(texts)
    assert "minimum cut" not in svg_texts(export("clrs", "a.svg", "--step", "3"))


def test_options_change_the_figure(export):
    assert {"0|16", "arcs: residual forward|back"} <= set(
        svg_texts(export("clrs", "a.svg", "--residual", "--step", "3", "--view", "network"))
    )
    assert all(
        len(text) < 8
        for text in svg_texts(export("clrs", "a.svg", "--bare", "--step", "3", "--view", "network"))
    )
    assert "4¹⁰⁰" in " ".join(
        svg_texts(export("two-paths:alpha=100,k=4", "a.svg", "-a", "lmes", "-p", "k=4"))
    )
    small = Image.open(export("clrs", "a.png")).size
    large = Image.open(export("clrs", "b.png", "--size", "140x45", "--theme", "dark"))
    assert large.width > small[0] and large.height > small[1]
    assert "#{:02x}{:02x}{:02x}".format(*large.getpixel((0, 0))) == PALETTES["dark"].background


def test_a_range_of_pictures_goes_to_numbered_files(export, tmp_path):
    export("clrs", "a.svg", "--steps", "8:10")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a-08.svg", "a-09.svg", "a-10.svg"]
    assert any(text.startswith("step 10") for text in svg_texts(tmp_path / "a-10.svg"))


def test_captioned_steps(export, tmp_path, clrs):
    export("clrs", "a.svg", "--captions")
    assert len(list(tmp_path.iterdir())) == len(clrs.captions) > 3
    for path, step in zip(sorted(tmp_path.iterdir()), sorted(clrs.captions), strict=True):
        assert clrs.captions[step].text in " ".join(svg_texts(path))


def test_until_names_a_step_or_ends_a_range(export, clrs):
    step = 1 + [event.kind for event in clrs.timeline.events].index("relabel")
    found = export("clrs", "a.svg", "--until", "relabel").read_bytes()
    assert found == export("clrs", "b.svg", "--step", str(step)).read_bytes()
    frames = export("clrs", "a.tex", "--steps", "2:", "--until", "relabel").read_text(encoding="utf-8")
    assert frames.count("\\begin{frame}") == step - 1 + 2  # and the introduction and the summary


def test_a_step_past_the_end_is_the_last_and_says_so(export, capsys, clrs):
    assert (
        export("clrs", "a.svg", "--step", "9999").read_bytes()
        == export("clrs", "b.svg", "--step", "end").read_bytes()
    )
    assert f"The run ends at step {len(clrs.timeline.events)}." in capsys.readouterr().err


@pytest.mark.parametrize("look", ["figure", "terminal"])
def test_gif_frames_are_the_steps(export, look):
    options = "--look", look, "--size", "80x24", "--delay", "0.5"
    animation = Image.open(export("clrs", "a.gif", "--steps", "8:10", *options))
    pictures, waits = set(), []
    for frame in range(animation.n_frames):
        animation.seek(frame)
        pictures.add(animation.convert("RGB").tobytes())
        waits.append(animation.info["duration"])
    assert len(pictures) == 3 and min(waits) == 500 and waits[-1] == 3000
    assert Image.open(export("clrs", "b.gif", "--step", "3", *options)).n_frames == 1


def test_names_stay_text(export, hostile, capsys):
    assert {printable(name) for name in HOSTILE} <= set(svg_texts(export(hostile, "a.svg", "--step", "2")))
    assert "<b>" in " ".join(svg_texts(export(hostile, "a.svg", "--look", "terminal", "--size", "160x70")))
    text = export(hostile, "a.txt", "--size", "160x70").read_text(encoding="utf-8")
    assert "\x1b" not in text and "[bold]x" in text
    capsys.readouterr()
    export(hostile, "a.png", "--bare")
    assert "The png fonts lack 中;" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("clrs -o a.pdf", "must end in .txt"),
        ("clrs -o a.tex --look terminal", "no terminal look"),
        ("clrs -o a.txt --bare", "is for figures"),
        ("clrs -o a.svg --step 1 --until push", "names the step already"),
        ("two-paths -o a.svg --captions", "has a caption"),
        ("two-paths:alpha=2000 -a excess-scaling -o a.html", "at most 2,000 steps"),
        ("clrs -o missing/a.svg", "cannot be written"),
    ],
)
def test_refusals(words, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *words.split()]) == 2
    assert cause in capsys.readouterr().err and not list(tmp_path.iterdir())


@pytest.mark.parametrize("option", ["--steps=5:2", "--steps=5", "--steps=a:b", "--step=-1", "--delay=nan"])
def test_bad_values(option):
    with pytest.raises(SystemExit, match="2"):
        main(["export", "clrs", "-o", "-", option])


def test_a_missing_extra_is_named(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert main(["export", "clrs", "-o", str(tmp_path / "a.png")]) == 2
    assert 'pip install ".[images]"' in capsys.readouterr().err


def test_a_missing_font_is_named(monkeypatch, capsys, tmp_path):
    def absent(*_, **__):
        raise OSError

    raster._font.cache_clear()
    monkeypatch.setattr(raster.ImageFont, "truetype", absent)
    assert main(["export", "clrs", "-o", str(tmp_path / "a.png")]) == 2
    assert "DejaVuSans" in capsys.readouterr().err


def test_vector_formats_load_neither_pillow_nor_textual(tmp_path):
    code = (
        "import sys; from visualizer.cli import main; main(['export', 'clrs', '-o', sys.argv[1]]); "
        "assert not {'PIL', 'textual', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path / "a.svg"], check=True)
    assert (tmp_path / "a.svg").exists()


def test_a_gif_holds_no_more_frames_than_it_needs(export, monkeypatch):
    alive, most = [], []

    def counted(method):
        def make(image, **options):
            frame = method(image, **options)
            alive.append(weakref.ref(frame))
            most.append(sum(frame() is not None for frame in alive))
            return frame

        return make

    for name in ("quantize", "copy"):  # Pillow's own writer keeps a copy of each frame
        monkeypatch.setattr(Image.Image, name, counted(getattr(Image.Image, name)))
    export("clrs", "a.gif", "--steps", "0:7", "--look", "terminal", "--size", "60x16")
    assert len(most) >= 8 and max(most) <= 2
