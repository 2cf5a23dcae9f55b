"""One reference value beside ours."""

from dataclasses import dataclass

RECALCULATED = "Worked out in tests/validation/test_recalculated.py"
"""The source of a value that no paper prints."""


@dataclass(frozen=True)
class Comparison:
    quantity: str
    """What is compared, with its unit."""
    reference: float | str
    ours: float | str
    source: str
    tolerance: float | None = None
    """The relative difference that counts as agreement; None where none is expected."""
    note: str = ""
    """Which inputs are assumed, and the reason for a difference."""

    @property
    def difference(self) -> float | None:
        """Ours over the reference, less one."""
        if isinstance(self.reference, str) or isinstance(self.ours, str) or self.reference == 0:
            return None
        return self.ours / self.reference - 1

    @property
    def agrees(self) -> bool | None:
        if self.tolerance is None or self.difference is None:
            return None
        return abs(self.difference) <= self.tolerance
