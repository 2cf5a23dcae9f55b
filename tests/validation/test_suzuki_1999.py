"""Suzuki, Akiyama, Yamazaki and Matsunaka (1999)."""

import numpy as np
import pytest

from engine.formats.scenario_file import examples
from engine.scenario.correlation import Correlation
from engine.studies.correlation.case import Case
from engine.studies.correlation.demands import Group
from engine.studies.correlation.equal_safety import paper_cases, paper_piers
from engine.studies.correlation.matrix import as_pairs, checked
from engine.studies.correlation.safety import safety
from engine.validation.suzuki_1999 import comparisons
from tests.support import needs
from tests.support.suzuki import exact_betas


@pytest.fixture
def kobe(real_records):
    return (real_records["RSN1106_KOBE_KJM000.AT2"],)


@pytest.mark.parametrize(("threshold", "valid"), [(0, False), (0.75, False), (0.8, True)])
def test_table_2_is_valid_only_with_the_papers_threshold(threshold, valid):
    assert (not checked(Correlation(threshold=threshold)).problem) == valid


def test_the_three_piers_rank_as_in_table_3():
    """The loads and materials are assumed, so the ratios themselves need not agree."""
    ratios = [case.strengths.pier.strength_ratio for case in paper_cases().values()]
    assert 1 < ratios[0] < ratios[1] < ratios[2]


def test_every_comparison_that_expects_agreement_has_it(kobe):
    rows = comparisons(kobe)
    assert [row.agrees for row in rows if row.tolerance] == [True] * 3
    assert "1 uploaded record" in rows[-1].note


def test_correlation_saves_hoops_in_every_pier_under_jma_kobe(kobe):
    """The direction of Table 5, whose hoop factors are all 1.00 or more."""
    assert all(found.gain > 0 and found.hoops > 1 for found in paper_piers(kobe).values())


def test_the_ductility_beta_gains_under_a_hundredth_when_integrated_without_form():
    for case in paper_cases().values():
        without, with_ = (exact_betas(case, 800, m)[2] for m in (np.eye(6), case.matrix.valid))
        assert 0 < with_ - without < 0.01


def test_each_limit_states_beta_matches_openturns():
    """Eq 8 to 10, typed again from the paper, in MN and metres."""
    ot = needs.peer("openturns")
    case = Case.of(examples()["suzuki-pier-2"])
    pier, force, sway = case.strengths.pier, 6e6, 0.08
    forces = [pier.flexure.ultimate.moment, pier.shear.concrete, pier.shear.hoops, pier.axial_load]
    means = [*np.divide([*forces, case.strengths.balanced_load], 1e6), pier.yield_displacement]
    means = np.array([*means, force / 1e6, sway, 1, 1, 1])
    covs = [0.08, 0.10, 0.08, 0.05, 0.10, 0.10, 0.30, 0.30, 0.10, 0.20, 0.40]
    matrix = ot.CorrelationMatrix(11)
    matrix[0, 1], matrix[1, 4], matrix[0, 4] = 0.95, 0.94, 0.93
    vector = ot.RandomVector(ot.Normal(means, means * covs, matrix))
    names, betas = ["Mu", "Vc", "Vs", "N", "NB", "dy", "P", "d", "a1", "a2", "a3"], []
    for formula in (
        "a1*Mu - (P*8.5 + N*d)",
        "a2*(Vc + Vs) - P",
        "a3*(N/NB + (1 - N/NB)*(12*(0.5*Vc + Vs)/(Mu/8.5) - 3)) - d/dy",
    ):
        margin = ot.CompositeRandomVector(ot.SymbolicFunction(names, [formula]), vector)
        solver = ot.AbdoRackwitz()
        solver.setStartingPoint(means)
        search = ot.FORM(solver, ot.ThresholdEvent(margin, ot.Less(), 0.0))
        search.run()
        betas.append(search.getResult().getGeneralisedReliabilityIndex())
    ours = safety(
        case.strengths, (Group(1, force, sway),), case.settings.scatter, as_pairs(case.matrix.valid)
    )
    assert ours.modes == pytest.approx(betas, abs=1e-4)
