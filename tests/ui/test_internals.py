"""What Streamlit does not promise is used in one package, and is still there."""

import re
from pathlib import Path

import streamlit

from tests.support.needs import ROOT

INTERNALS = ROOT / "ui" / "internals"
ELEMENT = re.compile(r"""(?:\.|testid=["']?)(st[A-Z]\w+)""")
MODULE = re.compile(r"(?:from|import) streamlit\.(?!typing\b)\w+|\bst\._\w+")


def sources():
    folders = [ROOT / top for top in ("ui", "pages", "commands", "pierscope")]
    paths = [*ROOT.glob("*.py"), *(path for folder in folders for path in folder.rglob("*"))]
    kinds = (".py", ".css", ".js", ".html")
    return {path: path.read_text(encoding="utf-8") for path in paths if path.suffix in kinds}


def test_only_one_package_leans_on_streamlits_insides():
    leaning = [
        path for path, text in sources().items() if ELEMENT.search(text) or MODULE.search(text)
    ]
    assert leaning
    assert [path for path in leaning if INTERNALS not in path.parents] == []


def test_streamlit_still_draws_every_element_that_the_styles_name():
    used = {name for text in sources().values() for name in ELEMENT.findall(text)}
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    drawn = {name for path in scripts for name in re.findall(rb"st[A-Z]\w+", path.read_bytes())}
    assert len(used) > 10
    assert {name for name in used if name.encode() not in drawn} == set()


def test_no_style_of_every_page_matches_part_of_a_class_name():
    """It makes the browser restyle the whole page on every run."""
    assert not re.findall(r"\[class[*^$]=.*", sources()[INTERNALS / "theme.css"])
