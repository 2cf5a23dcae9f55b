"""Where the lifetime study leaves the range of its evidence."""

from engine.risk import damage_indices as indices
from engine.risk.hazard_curve import probability_of_rate
from engine.structure.capacity import Capacity
from engine.studies.lifetime.bands import PAPER_EDGES
from engine.studies.lifetime.mechanical import MechanicalPier
from engine.studies.lifetime.outlook import Outlook
from engine.units import GAL
from engine.wording import percent

NOTABLE_SHARE = 0.1
NOTABLE_PROBABILITY = 0.02


def hazard_warnings(outlook: Outlook) -> list[str]:
    hazard, bands, warnings = outlook.hazard, outlook.matrices.bands, []
    if not bands.keeps_tail:
        chance = probability_of_rate(hazard.rate(bands.edges[-1]), outlook.life)
        share = outlook.share_above(PAPER_EDGES[-1])
        warnings.append(
            f"The paper's bands leave out shaking above {bands.edges[-1] / GAL:.0f} gal, which has "
            f"a {percent(float(chance))} chance in this life and carries at least {share:.0%} of "
            "the risk of the ultimate state."
        )
    elif (share := outlook.share_above(hazard.levels[-1])) > NOTABLE_SHARE:
        warnings.append(
            f"{share:.0%} of the risk of the ultimate state comes from shaking "
            f"above {hazard.in_words(hazard.levels[-1])}, where the hazard curve is extrapolated."
        )
    harm = outlook.harm
    if harm[0] > NOTABLE_PROBABILITY:
        warnings.append(
            f"Even the weakest band, from {hazard.in_words(bands.edges[0])}, damages this pier. "
            "Weaker shaking is left out, so the risk is understated."
        )
    if bands.rates(hazard, hazard.levels[0]) @ harm < (1 - NOTABLE_SHARE) * (outlook.rates @ harm):
        warnings.append(
            f"Shaking below {hazard.in_words(hazard.levels[0])}, where the hazard curve is "
            "extrapolated, causes a notable part of the damage."
        )
    return warnings


def mechanical_warnings(pier: MechanicalPier) -> list[str]:
    if pier.first_to_ultimate != "shear":
        return []
    return [
        "This pier fails in shear before its bars buckle, which gives little warning. A low repair "
        "bill does not make it safe."
    ]


def regression_warnings(column: Capacity, ratio: float) -> list[str]:
    """Of eq 6 and 7, for a pier whose λ is ``ratio``."""
    warnings = []
    limit = float(indices.ductility_at(indices.first_to_ultimate(ratio), 1.0, ratio))
    if column.ultimate_ductility < limit:
        warnings.append(
            f"The pier is exhausted at a ductility of {column.ultimate_ductility:.1f}, before the "
            f"paper's indices reach 1 at {limit:.1f}, so they understate its damage."
        )
    if ratio < 1:
        shear_limit = float(indices.ductility_at("shear", 1.0, ratio))
        warnings.append(
            f"This pier reaches its shear strength at {ratio:.0%} of its bending "
            f"strength, before it yields. Eq 7 lets it go on to a ductility of {shear_limit:.2g}, "
            "so it understates the risk of a sudden shear failure."
        )
    elif column.failure_mode != "flexure":
        warnings.append(
            "By the code this pier fails in shear, yet eq 7 puts bending first at "
            f"λ = {ratio:.2f}. Its shear damage may well be understated."
        )
    return warnings
