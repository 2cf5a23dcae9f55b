"""Compiles the kernels ahead of their use: during set-up, or in the background of the dashboard.

Each step uses its kernels once, which compiles them or loads them from the disk.
"""

import threading

from engine.parallel import Progress

PATIENCE_S = 15.0
"""The longest that the other kernels wait for the first page."""

verdict_ready = threading.Event()
"""Set once the kernels of the assessment are ready, or have failed to compile."""
page_shown = threading.Event()
"""Set by the dashboard. Compiling holds the interpreter, and would slow the first answer."""

_lock = threading.Lock()
_thread: threading.Thread | None = None


def _assessment() -> None:
    import numpy as np

    from engine.dynamics.failing import FailingBridge, shake
    from engine.motion.record import Record
    from engine.motion.spectra import pseudo_accelerations
    from engine.scenario import Scenario
    from engine.structure.expected import expected_pier

    pulse = Record("pulse", 0.01, np.array([0.0, 1.0, 0.0]))
    pseudo_accelerations([pulse], 1.0)
    spring = expected_pier(Scenario(), "longitudinal").backbone().spring
    shake(FailingBridge(spring, 1e7, 0.9, 10.0, 0.5, 0.05), pulse, 1.0)


def _sections() -> None:
    import numpy as np

    from engine.scenario import Scenario
    from engine.scenario.pier import Pier
    from engine.structure.expected import expected_pier
    from engine.structure.moment_curvature import fibre_section
    from engine.structure.section import pier_section

    fibres = fibre_section(pier_section(Pier(), "longitudinal"), "II")
    fibres.moments(0.0, np.array([fibres.flexure(0.0).first_yield.curvature]))
    fibres.balanced_load()
    expected_pier(Scenario(), "longitudinal").backbone().spring.forces_along([0.0])


def _reliability() -> None:
    import numpy as np

    from engine.reliability.form import form
    from engine.reliability.model import Model
    from engine.reliability.multinormal import COARSE, any_above
    from engine.reliability.variables import Variable

    model = Model([Variable("u", "normal", 0.0, 1.0)], {"g": "1 - u"})
    form(model)
    model.margins(np.zeros((1, 1)))
    any_above(np.zeros(2), np.eye(2), COARSE)


def _time_histories() -> None:
    import numpy as np

    from engine.dynamics.response import respond
    from engine.dynamics.systems import Oscillator, TwoMass
    from engine.motion.record import Record
    from engine.motion.spectra import response_spectrum
    from engine.risk.transition import chain

    chain(np.zeros((1, 1)))
    pulse = Record("pulse", 0.01, np.array([0.0, 1.0, 0.0]))
    response_spectrum(pulse, 1.0)
    bilinear, takeda = Oscillator(0.5, 0.5), Oscillator(0.5, 0.5, hysteresis="takeda")
    for system in (bilinear, takeda, TwoMass(takeda, bilinear, 0.5)):
        respond(system, [pulse])


_STEPS = (_assessment, _sections, _reliability, _time_histories)


def compile_kernels(progress: Progress | None = None) -> None:
    for done, step in enumerate(_STEPS, 1):
        step()
        if progress:
            progress(done / len(_STEPS))


def _verdict_first() -> None:
    try:
        _assessment()
    finally:
        verdict_ready.set()
    page_shown.wait(PATIENCE_S)
    compile_kernels()


def start() -> threading.Thread:
    """Begin once for the process. The kernels are ready when the returned thread has ended."""
    global _thread
    with _lock:
        if _thread is None:
            _thread = threading.Thread(target=_verdict_first, name="warm-up", daemon=True)
            _thread.start()
        return _thread
