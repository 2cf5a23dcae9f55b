"""A hazard file as it was read: its sites, and the curve of each."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import FloatArray
from engine.errors import InputError
from engine.formats.columns import Column
from engine.formats.coordinates import LATITUDE, LONGITUDE, degrees
from engine.formats.hazard_measure import ANALYSED, PGV, Measure
from engine.formats.table import Sheet
from engine.risk.hazard import position_name
from engine.risk.hazard_curve import rate_of_probability
from engine.scenario.hazard import Hazard
from engine.scenario.validation import validated

SUREST = 1 - 1e-7
"""What stands for a probability of 1: hazard programs print seven digits."""

MOST_NOTES, LONGEST_NOTE = 10, 500

SITE_NAME = Column("name", "", ("site", "site name", "custom_site_id"))
VS30 = Column("vs30", "m/s")


class MissingUnit(InputError):
    """The file does not state the unit of its levels."""

    def __init__(self, message: str, units: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.units = tuple(units)
        """Those that it could be in."""


class MissingYears(InputError):
    """The file does not state the time that its probabilities refer to."""


@dataclass(frozen=True, eq=False)
class HazardFile:
    """One curve for each site, all at the same levels."""

    sheet: Sheet
    kind: str
    measure: Measure
    levels_gal: FloatArray
    """In ``measure.unit``, which for PGV is cm/s."""
    values: FloatArray
    """By site and level: annual rates, or probabilities if ``years`` is set."""
    years: float | None = None
    notes: tuple[str, ...] = ()
    may_be_probabilities: bool = False
    """Whether its values are read as rates, though the file does not say that they are."""
    on_bedrock: bool = False
    measures: tuple[str, ...] = ()
    """Those that the studies could use, where the file holds several."""

    @property
    def sites(self) -> int:
        return len(self.values)

    def hazard(self, site: int = 1) -> Hazard:
        """A site's curve for the analysis, in one of its three measures. Sites count from 1."""
        if self.measure.name not in ANALYSED:
            raise InputError(self.measure.refusal(self.sheet.name))
        return self.in_own_measure(site)

    def in_own_measure(self, site: int = 1) -> Hazard:
        if not 1 <= site <= self.sites:
            raise InputError(
                f"{self.sheet.name} has no site {site}; its sites count from 1 to {self.sites:,}."
            )
        rates, notes = self.values[site - 1], [*self.notes, *self.sheet.notes]
        if self.years:
            certain = (rates > SUREST).any()
            rates = rate_of_probability(np.minimum(rates, SUREST), self.years)
            notes += [
                f"A probability of 1 has no finite rate; it is taken as {rates.max():.3g} a year, "
                "which is a lower bound."
            ] * int(certain)
        if rates[0] > 0 and rates[-1] == 0:
            end = f"{self.levels_gal[np.argmin(rates)]:,.0f} {self.measure.unit}"
            notes.append(f"The curve falls to zero at {end}; nothing stronger is counted.")
        if self.sites > 1:
            notes.append(f"This is site {site} of the {self.sites:,} in {self.sheet.name}.")
        curve = {
            "name": self._site_name(site),
            "measure": ANALYSED.get(self.measure.name, "PGA"),
            "levels_cm_s" if self.measure.name == PGV else "levels_gal": self.levels_gal.tolist(),
            "given_on": "bedrock" if self.on_bedrock else "surface",
            "annual_rates": rates.tolist(),
            "notes": [note[:LONGEST_NOTE] for note in notes[:MOST_NOTES]],
        }
        try:
            return validated(Hazard, curve)
        except InputError as error:
            where = f", site {site}" if self.sites > 1 else ""
            raise InputError(f"{self.sheet.name}{where}: {error}") from None

    def _site_name(self, site: int) -> str:
        sheet, row = self.sheet, site - 1
        grounds = [] if sheet.find(VS30) is None else sheet.texts(VS30)
        ground = f", Vs30 {grounds[row][:10]} m/s" if len(set(grounds)) > 1 else ""
        if sheet.find(SITE_NAME) is not None and (name := sheet.texts(SITE_NAME)[row]):
            return name[:100] + ground
        if sheet.find(LATITUDE) is None or sheet.find(LONGITUDE) is None:
            return f"the site{ground}"
        north, east = (degrees(sheet, c, sheet.position(c))[0][row] for c in (LATITUDE, LONGITUDE))
        return (position_name(north, east) if np.isfinite(north + east) else "the site") + ground
