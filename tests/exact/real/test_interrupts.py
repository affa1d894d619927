"""No exception leaves a wrong ball, a changed precision or a held lock behind."""

import ast
import ctypes
import math
import signal
import threading
import time
from contextlib import suppress
from fractions import Fraction as F
from pathlib import Path

import flint
import pytest

import geomconf as gc
from geomconf.exact.real.balls import TURN
from geomconf.exact.real.functions import PI, atan, power, sqrt

DIGITS, MOMENTS = 40, 25
X, Y = range(30), [k * k % 11 for k in range(30)]
VALUES = {
    "finite sum": lambda: gc.critical_constant("exact", df=38, angle=2),
    "series": lambda: gc.critical_constant("simultaneous", df=5000, angle=1),
    "known variance": lambda: gc.critical_constant("one-sided", df=math.inf, angle=1),
    "miss": lambda: gc.miss_probability("exact", df=1000, angle=1, critical=2),
    "miss, df not whole": lambda: gc.miss_probability("exact", df=7.5, angle=1, critical=2),
    "cA": lambda: gc.boundary_line(X, Y, side="lower").critical,
    "sharp": lambda: gc.boundary_line(X, Y, side="lower", sharp=True).critical,
    "coverage": lambda: gc.boundary_line(X, Y, side="lower").coverage,
    "p-value": lambda: gc.boundary_line(X, Y, side="lower", sharp=True).p_value((-1, 0)),
    "functions": lambda: sqrt(atan(F(1, 3)) + PI) / power(F(2), F(1, 3)),
    "tie": lambda: sqrt(F(2)) * sqrt(PI) / sqrt(2 * PI),
}


class Stop(BaseException):
    """As KeyboardInterrupt is, but a stray one fails this test alone."""


def _lock_is_free():
    taken = []

    def take():
        taken.append(TURN.acquire(blocking=False) and TURN.release() is None)

    thread = threading.Thread(target=take)
    thread.start()
    thread.join()
    return taken[0]


def _by_signal(work, delay, kind):
    armed = [True]

    def stop(*_):
        if armed:
            raise kind

    before = signal.signal(signal.SIGALRM, stop)
    try:
        signal.setitimer(signal.ITIMER_REAL, delay)
        work()
        del armed[0]
    except kind as error:
        return error  # Its traceback keeps the frames alive, as a notebook's does.
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    return None


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("make", VALUES.values(), ids=VALUES)
def test_a_signal_at_many_moments(make):
    wanted, before = make().bounds(DIGITS), flint.ctx.prec
    value, start = make(), time.process_time()
    value.bounds(DIGITS)
    duration, errors = time.process_time() - start, []
    for moment in range(MOMENTS):
        value, kind = make(), (Stop, MemoryError, ValueError, ZeroDivisionError)[moment % 4]
        delay = 1e-6 + duration * moment / MOMENTS
        errors.append(_by_signal(lambda value=value: value.bounds(DIGITS), delay, kind))
        assert (flint.ctx.prec, _lock_is_free()) == (before, True)
        assert value.bounds(DIGITS) == wanted
    assert any(errors)


def test_an_exception_thrown_into_another_thread():
    wanted, before = VALUES["series"]().bounds(150), flint.ctx.prec
    for moment in range(8):
        value, started, thrown = VALUES["series"](), threading.Event(), threading.Event()

        def work(value=value, started=started, thrown=thrown):
            with suppress(Stop):
                started.set()
                value.bounds(150)
                while not thrown.is_set():
                    time.sleep(0.001)

        thread = threading.Thread(target=work)
        thread.start()
        started.wait()
        time.sleep(0.002 * moment)
        throw = ctypes.pythonapi.PyThreadState_SetAsyncExc
        assert throw(ctypes.c_ulong(thread.ident), ctypes.py_object(Stop)) == 1
        thrown.set()
        thread.join()
        assert (flint.ctx.prec, _lock_is_free(), value.bounds(150)) == (before, True, wanted)


def test_the_source_sets_the_precision_only_in_its_turn_and_hands_arb_no_callback():
    blocks = []
    for path in Path(gc.__file__).parent.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        assert "acb.integral" not in source
        if "precision(" in source:
            for node in ast.walk(ast.parse(source)):
                if isinstance(node, ast.With):
                    items = ", ".join(map(ast.unparse, node.items))
                    blocks += [(path.name, items)] * ("precision(" in items)
    assert blocks
    assert [block for block in blocks if "TURN, " not in block[1]] == []
