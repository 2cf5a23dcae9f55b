"""Streamlit's own command line, run in this process."""

from pathlib import Path

from streamlit.web import cli


def run(app: Path, flags: list[str]) -> None:
    cli.main(["run", str(app), *flags], prog_name="pierscope", standalone_mode=False)
