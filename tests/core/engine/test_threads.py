import gc
import threading
import time

import numpy as np
import pytest
from scipy import stats
from threadpoolctl import threadpool_info, threadpool_limits

from randomness_core import InputError, caks_test, check_fit, check_order, compare_samples, grade
from randomness_core.engine.battery import Battery, forget_simulations
from randomness_core.engine.progress import reporting_progress
from randomness_core.engine.threads import in_order, thread_count
from randomness_core.fit.ad import AndersonDarling
from randomness_core.fit.kind import VALUES
from randomness_core.fit.null_model import NullModel
from randomness_core.power import study


@pytest.mark.parametrize("count", [1, 2, 5])
def test_results_and_errors_come_in_order(count, threads):
    def items():
        yield from range(50)
        raise OSError

    threads(count)
    found = []
    with pytest.raises(OSError):
        found.extend(in_order(lambda i: sum(in_order(abs, range(i))), items()))
    assert found == [sum(range(i)) for i in range(50)]
    with pytest.raises(ZeroDivisionError):
        list(in_order(lambda i: 1 / (i - 49), items()))


def test_only_a_few_items_are_held(threads):
    threads(4)
    read = []
    for done, _ in enumerate(in_order(abs, (read.append(i) or i for i in range(100)), most=3)):
        assert len(read) - done <= 3


def test_both_threads_work_and_a_stuck_caller_holds_up_no_other(threads):
    threads(2)
    arrived, release = threading.Barrier(3), threading.Event()
    stuck = threading.Thread(target=lambda: list(in_order(lambda _: (arrived.wait(60), release.wait(60)), range(2))))
    stuck.start()
    arrived.wait(60)
    try:
        assert set(in_order(lambda _: threading.get_ident(), range(20))) == {threading.get_ident()}
    finally:
        release.set()
        stuck.join()


def test_one_null_being_simulated_holds_up_no_other():
    started, release = threading.Event(), threading.Event()

    class Slow(AndersonDarling):
        def statistics(self, u, model):
            started.set()
            release.wait(20)
            return super().statistics(u, model)

    def simulate(test):
        Battery(VALUES, NullModel(5), (test,), seed=0, draws=9).null(test)

    stuck = threading.Thread(target=simulate, args=[Slow()])
    stuck.start()
    started.wait(20)
    simulate(AndersonDarling())
    assert stuck.is_alive()
    release.set()
    stuck.join()


@pytest.mark.slow
def test_answers_do_not_depend_on_the_number_of_threads(threads):
    rng = np.random.default_rng(0)
    x, long = rng.normal(size=301), rng.normal(size=1_500_000).round(3)

    def answers(count):
        threads(count)
        forget_simulations()
        study._known.cache_clear()
        settings = [study.Setting("shift", 0.3, n) for n in (20, 30, 40)]
        return (
            grade(x > 0, draws=2999),
            check_fit(x, dist=stats.norm, draws=999),
            check_fit(x.round(), dist=stats.norm, draws=999),
            check_order(x, draws=999),
            compare_samples([x[:200], x[200:]], draws=2999),
            caks_test(long, dist=stats.norm(), chunk_size=300_000),
            [row["ad"].tolist() for row in study.power_study("groups", ("ad",), settings, 50, 0).values()],
        )

    assert answers(1) == answers(4)


def test_a_study_shows_its_results_so_far_from_the_callers_thread():
    shown, settings = [], [study.Setting("shift", 0.3, n) for n in (20, 30, 40)]
    with reporting_progress(bool, lambda so_far: shown.append((threading.get_ident(), tuple(so_far)))):
        study.power_study("groups", ("ks", "ad"), settings, 50, 0)
    assert list(dict.fromkeys(shown)) == [(threading.get_ident(), tuple(settings[:done])) for done in (1, 2, 3)]


@pytest.mark.parametrize("given", ["0", "two", "-1", "1.5"])
def test_a_bad_number_of_threads_is_refused(given, threads):
    threads(given)
    with pytest.raises(InputError, match="RANDOMNESS_LAB_THREADS"):
        thread_count()


def blas_threads():
    return [library["num_threads"] for library in threadpool_info() if library["user_api"] == "blas"]


def test_blas_gets_its_threads_back():
    gc.collect()  # an earlier test may have left an `in_order` unfinished
    with threadpool_limits(2, "blas"):
        before = blas_threads()
        assert all(1 in during for during in in_order(lambda _: blas_threads(), range(3)))
        assert blas_threads() == before


def test_no_helper_keeps_control_of_blas(threads):
    gc.collect()
    threads(2)
    for pauses in ([0.02, 0.001], [0.001, 0.02], [0.01, 0.02, 0.001]):
        list(in_order(time.sleep, pauses))
        with threadpool_limits(2, "blas"):
            assert set(blas_threads()) == {2}
