"""Compiles the kernels in the background, so that the first page need not wait for them."""

import threading

_lock = threading.Lock()
_thread: threading.Thread | None = None


def compile_kernels() -> None:
    """Use each kernel once, which compiles it or loads it from the disk."""
    import numpy as np

    from engine.dynamics.failing import FailingBridge, shake
    from engine.dynamics.response import respond
    from engine.dynamics.systems import Oscillator, TwoMass
    from engine.motion.record import Record
    from engine.motion.spectra import pseudo_accelerations, response_spectrum
    from engine.reliability.form import form
    from engine.reliability.model import Model
    from engine.reliability.variables import Variable
    from engine.scenario import Scenario
    from engine.scenario.pier import Pier
    from engine.structure.expected import expected_pier
    from engine.structure.moment_curvature import fibre_section
    from engine.structure.section import pier_section

    fibres = fibre_section(pier_section(Pier(), "longitudinal"), "II")
    fibres.moments(0.0, np.array([fibres.flexure(0.0).first_yield.curvature]))
    fibres.balanced_load()
    form(Model([Variable("u", "normal", 0.0, 1.0)], {"g": "1 - u"}))
    pulse = Record("pulse", 0.01, np.array([0.0, 1.0, 0.0]))
    response_spectrum(pulse, 1.0)
    pseudo_accelerations([pulse], 1.0)
    bilinear, takeda = Oscillator(0.5, 0.5), Oscillator(0.5, 0.5, hysteresis="takeda")
    for system in (bilinear, takeda, TwoMass(takeda, bilinear, 0.5)):
        respond(system, [pulse])
    spring = expected_pier(Scenario(), "longitudinal").backbone().spring
    spring.forces_along([0.0])
    shake(FailingBridge(spring, 1e7, 0.9, 10.0, 0.5, 0.05), pulse, 1.0)


def start() -> threading.Thread:
    """Begin once for the process. The kernels are ready when the returned thread has ended."""
    global _thread
    with _lock:
        if _thread is None:
            _thread = threading.Thread(target=compile_kernels, name="warm-up", daemon=True)
            _thread.start()
        return _thread
