"""The portal frame against the paper and values worked out in the tests; closed forms."""

import math

from scipy.special import chdtrc, ndtr

from engine import published
from engine.formats.scenario_file import examples
from engine.motion.record import Records
from engine.reliability import system
from engine.reliability.form import form
from engine.reliability.model import Model
from engine.reliability.monte_carlo import monte_carlo
from engine.reliability.solution import THOROUGH, solve
from engine.reliability.variables import Variable
from engine.scenario.reliability import Materials, Moments, Variables
from engine.structure.bridge import Bridge
from engine.studies.reliability.portal import portal_model
from engine.studies.reliability.scatter import material_scatter
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "Akiyama et al. (2000): reliability"

PAPER = "Akiyama et al. (2000)"
INDEPENDENT = RECALCULATED
# The probability by the full integral, and by the third-order method.
PORTAL: dict[Moments, tuple[str, float, float]] = {
    "independent": ("seven independent moments", 1.729e-3, 2.12e-3),
    "by_member": ("one beam and one column strength", 4.257e-3, 4.258e-3),
    "identical": ("perfectly correlated moments", 3.829e-3, 3.829e-3),
}
_FRAME = published.table("akiyama_2000_variables")["portal"]


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    return (*portal_frame(), *printed_portal_results(), *closed_forms(), *capacity_scatter())


def _portal(moments: Moments) -> Model:
    return portal_model(_FRAME["moment_knm"], _FRAME["moment_knm"], moments)


def portal_frame() -> list[Comparison]:
    rows = []
    for moments, (words, full, third) in PORTAL.items():
        solution = solve(_portal(moments))
        ours = system.third_order(solution.modes)
        rows += [
            Comparison(f"Portal frame Pf, {words}", full, solution.pf, INDEPENDENT, 0.01),
            Comparison(f"Portal frame, third order, {words}", third, ours, INDEPENDENT, 0.01),
        ]
    return rows


def printed_portal_results() -> list[Comparison]:
    model = _portal("by_member")
    modes, source = system.Modes.of(form(model)), f"{PAPER}, section 2.3"
    (low, high), (printed_low, printed_high) = (
        system.ditlevsen_bounds(modes),
        _FRAME["ditlevsen_bounds"],
    )
    pairs = "The paper approximates the probabilities of pairs; exact ones give narrower bounds."
    case = "The paper says independent, but its numbers fit one beam and one column strength."
    return [
        Comparison("Portal frame, Ditlevsen lower bound", printed_low, low, source, None, pairs),
        Comparison("Portal frame, Ditlevsen upper bound", printed_high, high, source, None, pairs),
        Comparison(
            "Portal frame, Suzuki's method",
            _FRAME["third_order"],
            system.third_order(modes),
            source,
            None,
            f"{case} Its joint terms are approximated; ours are integrated.",
        ),
        Comparison(
            "Portal frame, Monte Carlo",
            _FRAME["monte_carlo"],
            monte_carlo(model, 1, 1_000_000).probability,
            source,
            0.15,
            f"{case} Its 50,000 samples have a standard error of 7%; two of those are allowed.",
        ),
    ]


def closed_forms() -> list[Comparison]:
    """Shapes that defeat FORM alone, each at a probability near 1 in 10 million."""
    normals = [Variable(name, "normal", 0.0, 1.0) for name in "abc"]
    shapes = (
        ("Two failure regions", "5.3 - abs(a)", 2 * ndtr(-5.3)),
        ("Parallel system", "max(3.3 - a, 3.5 - b)", ndtr(-3.3) * ndtr(-3.5)),
        ("Outside a sphere", "35 - a^2 - b^2 - c^2", chdtrc(3, 35)),
    )
    rows = [
        Comparison(
            f"{name}: Pf of {text}",
            float(exact),
            solve(Model(normals, {"g": text}), effort=THOROUGH).pf,
            "Closed form",
            0.04,
        )
        for name, text, exact in shapes
    ]
    pair = [Variable("R", "lognormal", 5.0, 5.0), Variable("S", "lognormal", 1.0, 1.0)]
    # The logarithms have variance ln 2 and covariance ln 1.5.
    exact = math.log(5) / math.sqrt(2 * math.log(2) - 2 * math.log(1.5))
    (point,) = form(Model(pair, {"g": "R - S"}, [("R", "S", 0.5)]))
    return [
        *rows,
        Comparison("β of two correlated lognormals", exact, point.beta, "Closed form", 1e-4),
    ]


def capacity_scatter() -> list[Comparison]:
    sampled = material_scatter(Bridge.of(examples()["bridge-a"]), "longitudinal", Materials(), 1)
    note = "Bridge A along the bridge, with the materials of Table 5; the paper names no bridge."
    causes = {
        "concrete_shear": " Vc goes with the cube root of the concrete's strength, so 10% there "
        "gives 3.3%. The paper prints the same figure as for the concrete itself."
    }
    return [
        Comparison(
            f"COV from the materials: {Variables.model_fields[row].title}",
            getattr(Variables(), row).cov,
            cov,
            f"{PAPER}, Table 4",
            None,
            note + causes.get(row, ""),
        )
        for row, cov in sampled.items()
    ]
