"""Imports run one way, and the light commands stay light."""

import ast
import graphlib
import subprocess
import sys
from collections import defaultdict

import pytest

from tests.support.needs import ROOT

SOURCES = [
    path
    for top in ("engine", "ui", "pages", "commands", "pierscope")
    for path in (ROOT / top).rglob("*.py")
]
ABOVE_ENGINE = ("ui", "pierscope", "pages", "commands", "cli", "app", "streamlit", "plotly")
PEERS = ("openseespy", "openturns", "pystra", "eqsig", "tests", "benchmarks")
FORBIDDEN = {
    "engine": ABOVE_ENGINE,
    "pierscope": ("pages", "commands", "cli", "app", "streamlit"),
    "ui": ("pierscope", "pages", "commands", "cli", "app"),
    "ui.charts": ("streamlit",),
    "pages": ("commands", "cli", "app", "numpy", "scipy", "math"),
    "commands": ("pages", "app"),
}


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def within(name, package):
    return f"{name}.".startswith(f"{package}.")


@pytest.mark.parametrize("package", FORBIDDEN)
def test_no_package_imports_one_above_it(package):
    sources = [path for path in SOURCES if within(module_name(path), package)]
    assert sources
    assert [
        (module_name(path), name)
        for path in sources
        for name in imports(path)
        if any(within(name, banned) for banned in (*FORBIDDEN[package], *PEERS))
    ] == []


def test_in_a_studys_folder_only_the_views_use_streamlit():
    sources = [path for path in SOURCES if within(module_name(path), "ui.studies")]
    plain = [module_name(path) for path in sources if not path.stem.endswith("views")]
    code = f"import sys, {', '.join(plain)}; sys.exit('streamlit' in sys.modules)"
    assert len(plain) > 30
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_there_is_one_upload_box():
    using = [path for path in SOURCES if "file_uploader" in path.read_text(encoding="utf-8")]
    assert list(map(module_name, using)) == ["ui.upload"]


def test_the_engines_packages_form_no_cycle():
    uses = defaultdict(set)
    for path in SOURCES:
        top, *rest = module_name(path).split(".")
        if top == "engine" and rest[0] != "__init__":
            used = {name.split(".")[1] for name in imports(path) if within(name, "engine")}
            uses[rest[0]] |= used - {rest[0]}
    order = list(graphlib.TopologicalSorter(uses).static_order())
    assert {package for package in uses if "studies" in uses[package]} <= {"validation", "warmup"}
    assert order.index("structure") < order.index("studies") < order.index("validation")


@pytest.mark.parametrize(
    "arguments",
    [
        ["--help"],
        ["lookup", "--height", "10", "--theta", "1.32", "--measure", "PGA", "--at", "600"],
        ["lookup", "--height", "14", "--year", "1972", "--place", "Tokyo"],
    ],
)
def test_help_and_lookup_import_neither_streamlit_nor_numba(arguments):
    finished = subprocess.run(
        [sys.executable, "-X", "importtime", ROOT / "cli.py", *arguments],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in finished.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"streamlit", "numba"}
