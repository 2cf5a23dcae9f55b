"""The four questions that an inventory can be screened under. Accelerations are in m/s²."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import FloatArray, IntArray
from engine.errors import InputError
from engine.formats.columns import key
from engine.formats.inventory import Inventory
from engine.formats.shakemap import ShakeMap
from engine.motion.measures import Measure
from engine.motion.record import LARGEST_CREDIBLE
from engine.risk import attenuation, misplacement
from engine.risk.damage import EXTENSIVE, ordered
from engine.risk.fragility import Curves
from engine.risk.hazard import CITIES, DATA_AGE, NOTABLE_RATIO, city_hazard, position_name
from engine.risk.hazard_curve import HazardCurve, probability_of_rate
from engine.risk.loss import annuity
from engine.risk.national_hazard import NATIONAL_CITIES, STEADY, national_hazard
from engine.risk.typical_curves import typical_curves
from engine.scenario import Scenario
from engine.scenario.lifetime import Attenuation
from engine.scenario.loss import Loss
from engine.studies.assessment.risk import hazard_of
from engine.studies.portfolio.classes import has_classes
from engine.studies.portfolio.ledger import Flag, Ledger
from engine.units import GAL, UNFELT, G
from engine.wording import counted

MAGNITUDES = (4.0, 9.5)
YEARS = (1, 1000)
GREAT_MAGNITUDE = 8.0
COMPONENT = (
    "A ShakeMap's values are those of the larger horizontal component, and are used as they are: "
    "the larger is taken to act in the direction that harms the bridge most."
)
_FAINTEST = 1e-6
_NUDGE = 1e-4
_MACRONS = str.maketrans("ŌōÔô", "OoOo")
_KANJI = ("札幌", "仙台", "東京", "新潟", "名古屋", "京都", "大阪", "広島", "高松", "福岡")
_ROMAN = "Sapporo Sendai Tokyo Niigata Nagoya Kyoto Osaka Hiroshima Takamatsu Fukuoka"
_CITY_NAMES = {
    key(spelling + suffix): city
    for kanji, city in zip(_KANJI, _ROMAN.split(), strict=True)
    for spelling in (kanji, city)
    for suffix in ("", "市", "都", "shi", "city")
}


def city_named(cell: str) -> str | None:
    """Of a city, or one of its wards as in "仙台市青葉区"."""
    return _CITY_NAMES.get(re.sub("(?<=[市都]).{1,4}区$", "", key(cell.translate(_MACRONS))))


def _check(value: float, low: float, high: float, what: str) -> None:
    if not low <= value <= high:
        raise InputError(f"{what} must be from {low:,.6g} to {high:,.6g}, not {value:g}.")


@dataclass(frozen=True, eq=False)
class Exposure:
    """One earthquake's shaking at each row; NaN where it is unknown."""

    pga: FloatArray = field(repr=False)
    warnings: tuple[str, ...] = ()
    sa10: FloatArray | None = field(default=None, repr=False, kw_only=True)
    """Spectral acceleration at 1.0 s, where a ShakeMap gives it."""
    sa03: FloatArray | None = field(default=None, repr=False, kw_only=True)
    measure: Measure = field(default="PGA", kw_only=True)
    """That of the curves which it reads, and of ``pga``. Only a hazard curve has another."""

    def in_sa10(self) -> "Exposure":
        """For curves on Sa(1.0 s). Where that is not given it equals the PGA, as in Hazus."""
        if self.sa10 is None:
            return self
        given = np.isfinite(self.sa10) & np.isfinite(self.pga)
        return replace(self, pga=np.where(given, self.sa10, self.pga))

    def spectral_ratios(self, rows: IntArray) -> FloatArray:
        """Sa(1.0 s) over Sa(0.3 s); NaN where either is not given."""
        if self.sa10 is None or self.sa03 is None:
            return np.full(rows.size, np.nan)
        return self.sa10[rows] / np.where(self.sa03[rows] > 0, self.sa03[rows], np.nan)

    def exceedance(self, curves: Curves, rows: IntArray) -> FloatArray:
        """The probability of each rank or worse, for the bridges of these rows."""
        return curves.exceedance(self.pga[rows])

    def occurrences(self, curves: Curves, rows: IntArray, loss: Loss) -> FloatArray:
        """How many times each rank or worse is to be paid for, at today's worth."""
        return self.exceedance(curves, rows)

    def probit(self, curves: Curves, rows: IntArray) -> FloatArray:
        """How many dispersions above each median lies the shaking that does the damage."""
        shaking = np.maximum(self.pga[rows, np.newaxis], _FAINTEST)
        return np.log(shaking / curves.medians) / curves.dispersions


@dataclass(frozen=True, eq=False, kw_only=True)
class YearsExposure(Exposure):
    """Years of earthquakes, after each of which the bridge is repaired."""

    years: float
    cities: IntArray = field(repr=False)
    """For every row, an index of ``hazards``; -1 for none."""
    hazards: Sequence[HazardCurve] = field(
        default_factory=lambda: [*map(city_hazard, CITIES)], repr=False
    )

    def _rates(self, curves: Curves, rows: IntArray) -> FloatArray:
        rates = np.full(curves.medians.shape, np.nan)
        cities = self.cities[rows]
        for number in np.unique(cities[cities >= 0]):
            here, hazard = cities == number, self.hazards[number]
            rates[here] = hazard.damage_rate(curves.medians[here], curves.dispersions[here])
        return ordered(rates)

    def exceedance(self, curves: Curves, rows: IntArray) -> FloatArray:
        return probability_of_rate(self._rates(curves, rows), self.years)

    def occurrences(self, curves: Curves, rows: IntArray, loss: Loss) -> FloatArray:
        return self._rates(curves, rows) * annuity(loss, self.years)

    def probit(self, curves: Curves, rows: IntArray) -> FloatArray:
        """Its mean over the damaging earthquakes: the rate's slope in ξ over its slope in λ."""
        medians, dispersions, rates = curves.medians, curves.dispersions, self._rates(curves, rows)
        by_median = self._rates(Curves(medians * np.exp(_NUDGE), dispersions), rows) - rates
        by_dispersion = self._rates(Curves(medians, dispersions + _NUDGE), rows) - rates
        return np.divide(by_dispersion, by_median, out=np.zeros_like(rates), where=by_median != 0)


@dataclass(frozen=True)
class Level:
    """The same shaking at every bridge."""

    pga: float

    def __post_init__(self) -> None:
        _check(self.pga / GAL, 0, LARGEST_CREDIBLE / GAL, "The shaking in gal")

    @property
    def words(self) -> str:
        return f"At {self.pga / GAL:,.6g} gal"

    def exposure(self, ledger: Ledger) -> Exposure:
        doubt = f"The shaking of {self.pga / GAL:g} was read as gal; 1 g is {G / GAL:.0f} gal."
        warnings = (doubt,) * (0 < self.pga < UNFELT)
        return Exposure(np.full(len(ledger.inventory), float(self.pga)), warnings=warnings)


@dataclass(frozen=True)
class Earthquake:
    magnitude: float
    latitude: float
    longitude: float
    form: Attenuation = "corrected"

    def __post_init__(self) -> None:
        _check(self.magnitude, *MAGNITUDES, "The magnitude")
        _check(self.latitude, -90, 90, "The epicentre's latitude")
        _check(self.longitude, -180, 360, "The epicentre's longitude")

    @property
    def words(self) -> str:
        place = position_name(self.latitude, self.longitude)
        return f"In an M {self.magnitude:g} earthquake at {place}"

    def exposure(self, ledger: Ledger) -> Exposure:
        places = _places(ledger, "a scenario earthquake")
        distances = attenuation.epicentral_distance_km(self.latitude, self.longitude, *places)
        ledger.flag(distances < attenuation.NEAREST_KM, Flag.NEAR)
        warnings = [
            *self._question_places(ledger, places, distances),
            "The shaking is a median from magnitude and distance alone, by a relation for Japan; "
            "real shaking scatters widely about it, and soft ground raises it.",
        ]
        if self.magnitude > GREAT_MAGNITUDE:
            warnings.append(
                f"Above M {GREAT_MAGNITUDE:g} a fault is hundreds of kilometres long, and the "
                "distance to its epicentre is a poor guide."
            )
        pga = attenuation.peak_acceleration(self.magnitude, distances, self.form)
        return Exposure(pga, tuple(warnings))

    def _question_places(
        self, ledger: Ledger, places: tuple[FloatArray, FloatArray], distances: FloatArray
    ) -> list[str]:
        """A bridge that a slip has put across the world must not be ranked as safe."""
        if not ledger.accepted.any():
            return []
        centre, warnings = (self.latitude, self.longitude), []
        listed = places[0][ledger.accepted], places[1][ledger.accepted]
        nearest = distances[ledger.accepted].min()
        slipped = nearest > misplacement.REMOTE_KM and misplacement.likely_slip(centre, *listed)
        if slipped or nearest > misplacement.FAR_KM:
            far = "thousands of kilometres" if nearest >= 2000 else "far"
            message = (
                f"The bridges are {far} from the epicentre. The nearest is "
                f"{misplacement.how_far(centre, *listed)}"
            )
            if slipped and nearest > misplacement.FAR_KM:
                raise InputError(f"{message} Correct the inventory or the epicentre.")
            return [message]
        rows = np.flatnonzero(ledger.accepted & (distances > misplacement.FAR_KM))
        for words, *undone in misplacement.slips(places[0][rows], places[1][rows]):
            near = attenuation.epicentral_distance_km(*centre, *undone)
            limit = np.minimum(misplacement.FAR_KM, distances[rows] / misplacement.NEARER)
            suspects = rows[(near < limit) & ledger.accepted[rows]]
            for index in suspects.tolist():
                ledger.reject_row(
                    index, f"It is {distances[index]:,.0f} km from the epicentre: {words}."
                )
            if suspects.size:
                warnings.append(
                    f"Rejected as over {misplacement.FAR_KM:,.0f} km away, where {words}: "
                    f"{counted(suspects.size, 'bridge')}. {misplacement.SIGNS}"
                )
        return warnings


@dataclass(frozen=True)
class Mapped:
    """The shaking of a ShakeMap."""

    grid: ShakeMap

    @property
    def words(self) -> str:
        return f"Under the ShakeMap of {self.grid.title}"

    def exposure(self, ledger: Ledger) -> Exposure:
        north, east = _places(ledger, "a ShakeMap")
        pga = self.grid.at(north, east)
        spectral = {
            name: self.grid.at(north, east, nodes)
            for name, nodes in (("sa10", self.grid.sa10), ("sa03", self.grid.sa03))
            if nodes is not None and has_classes(ledger.inventory)
        }
        outside = ledger.accepted & np.isnan(pga)
        warnings = [COMPONENT, *self.grid.notes]
        centre = float(self.grid.latitudes.mean()), float(self.grid.longitudes.mean())
        north, east = north[outside], east[outside]
        distances = attenuation.epicentral_distance_km(*centre, north, east)
        if 0 < outside.sum() == ledger.accepted.sum() and (
            distances.min() > misplacement.FAR_KM or misplacement.likely_slip(centre, north, east)
        ):
            away = misplacement.how_far(centre, north, east)
            return Exposure(pga, (f"From the map's centre the nearest bridge is {away}", *warnings))
        far = distances > misplacement.FAR_KM
        for words, *undone in misplacement.slips(north[far], east[far]):
            if count := int(np.isfinite(self.grid.at(*undone)).sum()):
                warnings.append(
                    f"Over {misplacement.FAR_KM:,.0f} km off the map, where {words}: "
                    f"{counted(count, 'bridge')}. {misplacement.SIGNS}"
                )
        return Exposure(pga, tuple(warnings), sa10=spectral.get("sa10"), sa03=spectral.get("sa03"))


@dataclass(frozen=True)
class CityHazard:
    """Each bridge's own city over a number of years, or one site's curve for them all."""

    years: float
    national: bool = False
    """The national map, in place of the 1997 curves."""
    own: HazardCurve | None = None
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _check(self.years, *YEARS, "The number of years")

    @classmethod
    def of(
        cls, scenario: Scenario, years: float, inventory: Inventory, simulated: bool = False
    ) -> "CityHazard":
        """By the scenario's choice of hazard, where that can serve."""
        source = scenario.lifetime.hazard.source
        if source == "city":
            return cls(years)
        own = hazard_of(scenario) if source == "own" else None
        if own and len({*map(city_named, inventory.words("city")[0])} - {None}) > 1:
            why = "it is that of one site, and the bridges are in several cities"
        elif simulated and not (own and own.measure == "PGA"):
            why = "the time histories give curves of PGA alone"
        else:
            return cls(years, source == "national", own)
        return cls(years, notes=(f"The scenario's hazard is not used, since {why}.",))

    @property
    def source(self) -> str:
        """As ``lifetime.hazard.source`` names it."""
        return "own" if self.own else "national" if self.national else "city"

    @property
    def words(self) -> str:
        by = "the national map" if self.national else "the 1997 curves"
        by = f"the curve of {self.own.name[:60]}" if self.own else by
        return f"Within {counted(self.years, 'year')} by {by}"

    def exposure(self, ledger: Ledger) -> Exposure:
        if self.own:
            hazards, places = [self.own], np.zeros(len(ledger.inventory), np.int64)
            origin = "One site's hazard curve is used for every bridge."
        else:
            names = NATIONAL_CITIES if self.national else CITIES
            hazards = [*map(national_hazard if self.national else city_hazard, names)]
            places, origin = self._cities(ledger, names), STEADY if self.national else DATA_AGE
        used = [hazards[number] for number in np.unique(places[places >= 0])]
        warnings = [*self.notes, origin, *(each for hazard in used for each in hazard.warnings)]
        if self.source == "city":
            warnings += _understated(used)
        return YearsExposure(
            np.array([*(hazard.level(self.years) for hazard in hazards), np.nan])[places],
            tuple(warnings),
            measure=hazards[0].measure,
            years=self.years,
            cities=places,
            hazards=hazards,
        )

    def _cities(self, ledger: Ledger, names: tuple[str, ...]) -> IntArray:
        """Each row's place among the names. One that has none is rejected."""
        ledger.inventory.require("city", "screening by each city's hazard")
        words, which = ledger.inventory.words("city")
        named = map(city_named, words)
        cities = np.array([names.index(city) if city in names else -1 for city in named])[which]
        column, choices = ledger.inventory.header("city")[:60], ", ".join(names)
        curve = "values of the national map" if self.national else "hazard curve"
        reasons = {
            i: f"Column {column}: no {curve} for {words[i][:40]!r}; choose from {choices}."
            if words[i]
            else f"Column {column} has no value."
            for i in np.unique(which[cities < 0]).tolist()
        }
        ledger.reject(cities < 0, lambda index: reasons[which[index]])
        return cities


def _understated(old_curves: Sequence[HazardCurve]) -> Iterator[str]:
    """Names the cities in which the national map is far harder on a typical bridge."""

    def rate(hazard: HazardCurve) -> float:
        curves = typical_curves(np.nan, np.nan, hazard.measure)
        return float(hazard.damage_rate(curves.medians, curves.dispersions)[EXTENSIVE - 1])

    if cities := [
        old.name
        for old in old_curves
        if old.name in NATIONAL_CITIES
        and rate(national_hazard(old.name)) > NOTABLE_RATIO * rate(old)
    ]:
        yield (
            f"The national map of 2023 gives a typical bridge over {NOTABLE_RATIO:g} times this "
            f"risk in {', '.join(cities)}; it can be chosen instead (lifetime.hazard.source)."
        )


Shaking = Level | Earthquake | Mapped | CityHazard


def _places(ledger: Ledger, purpose: str) -> tuple[FloatArray, FloatArray]:
    for name in ("latitude", "longitude"):
        ledger.inventory.require(name, purpose)
    latitudes = ledger.numbers("latitude", ledger.accepted, -90, 90)
    longitudes = ledger.numbers("longitude", ledger.accepted, -180, 360)
    nowhere = "Its latitude and longitude are both 0, which marks an unknown place."
    ledger.reject((latitudes == 0) & (longitudes == 0), lambda _: nowhere)
    return np.where(ledger.accepted, latitudes, 0), np.where(ledger.accepted, longitudes, 0)
