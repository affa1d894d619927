from concurrent.futures import Future, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import geomconf as gc


def test_the_count_does_not_depend_on_who_does_the_work(run, monkeypatch):
    def count(executor=None):
        study = gc.simulate_coverage(
            "boundary", range(1, 21), repeats=90, seed=3, alpha=0.4, executor=executor
        )
        return study.covered

    whole = count()
    monkeypatch.setattr("geomconf.simulation.trials._BATCH_POINTS", 200)
    with ThreadPoolExecutor(3) as pool:
        assert count(pool) == whole
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        assert count(client.get_executor()) == whole
    out = run(
        "coverage", "boundary", "--n", 20, "--repeats", 90, "--seed", 3, "--alpha", 0.4, "--jobs", 2
    )[1]
    assert f"{whole} of 90 samples" in out


@pytest.mark.parametrize(
    ("n", "repeats", "limit"), [(9, 10**12, "10,000,000 repeats"), (10**4, 10**7, "10,000,000,000")]
)
def test_limits_are_stated_and_refused_at_once(run, n, repeats, limit):
    status, out, err = run("coverage", "line", "--n", n, "--repeats", repeats)
    assert (status, out) == (2, "")
    assert limit in err


def test_an_executor_holds_few_tasks_and_none_after_an_interrupt(monkeypatch):
    monkeypatch.setattr("geomconf.simulation.trials._BATCH_POINTS", 20)
    monkeypatch.setattr("geomconf.simulation.trials._WAITING_POINTS", 20)
    futures, done = [], []

    class FirstOnly:
        def submit(self, task, *arguments):
            futures.append(Future())
            if len(futures) == 1:
                futures[0].set_result(task(*arguments))
            return futures[-1]

    def interrupt(count):
        done.append(count)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        gc.simulate_coverage(
            "line", range(10), repeats=10**7, executor=FirstOnly(), progress=interrupt
        )
    assert done == [3]
    assert [future.cancelled() for future in futures] == [False] + [True] * 7
