"""Assess the typical piers and write data/typical_curves.toml, in about three minutes of CPU.

Run it after a change to data/typical_piers.toml or to the assessment:

    python -m scripts.typical_curves
"""

from engine import published
from engine.risk.typical_table import MEASURES, Cell, stored_stocks
from engine.studies.typical_stock import assessed_cell

HEADING = """\
# Written by `python -m scripts.typical_curves`: the assessment of the piers of typical_piers.toml.
# These are Pierscope's own results, and a test recomputes them. Each row is one of that file's
# heights, and holds slight, moderate, extensive and complete damage. Medians are in gal or cm/s.
"""


def _section(title: str, cells: list[Cell]) -> str:
    lines = [f"[{title}]"]
    for name, rows in zip(Cell._fields, zip(*cells, strict=True), strict=True):
        written = (", ".join(f"{value:.4g}" for value in row) for row in rows)
        lines.append(f"{name} = [[{'], ['.join(written)}]]")
    return "\n".join(lines) + "\n"


def main() -> None:
    sections = [HEADING]
    for code, state in stored_stocks():
        heights = published.table("typical_piers")["heights_m"]
        cells = [assessed_cell(code, height, state == "jacketed") for height in heights]
        sections += [
            _section(f"{code}.{state}.{measure}", [cell[measure] for cell in cells])
            for measure in MEASURES
        ]
        print(code, state, flush=True)
    (published.DATA / "typical_curves.toml").write_text("\n".join(sections), encoding="utf-8")


if __name__ == "__main__":
    main()
