"""Pieces of work on threads, on processes, and on a Dask cluster on the loopback address."""

from __future__ import annotations

import dataclasses
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import psutil
import pytest
from distributed import Client, LocalCluster

import dispgb
from dispgb import _executors


class Watched(Executor):
    """Counts the pieces, and runs one of them through another function."""

    def __init__(self, inner: Executor, victim: int = 0, fate: Any = None) -> None:
        self.inner, self.victim, self.fate, self.pieces = inner, victim, fate, 0

    def submit(self, function: Any, /, *arguments: Any) -> Future[Any]:
        self.pieces += 1
        before = [self.fate] if self.pieces == self.victim else []
        return self.inner.submit(*before, function, *arguments)


def die(*_: object) -> None:
    os.kill(os.getpid(), signal.SIGKILL)


def lose(*_: object) -> None:
    raise ConnectionError("gone")


@pytest.fixture(scope="module")
def s15(corpus: Path) -> Path:
    return corpus / "papers" / "s15.eqs"


@pytest.fixture(scope="module")
def client(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Client]:
    cluster = LocalCluster(
        host="127.0.0.1",
        n_workers=2,
        threads_per_worker=1,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
    )
    with cluster, Client(cluster, set_as_default=False) as client:
        processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
        assert {c.laddr.ip for own in processes for c in own.net_connections()} == {"127.0.0.1"}
        yield client


@pytest.mark.parametrize(
    "command", [dispgb.solve, dispgb.cover, dispgb.cgs, dispgb.count, dispgb.roots]
)
def test_threads_give_the_same_bytes(command: Any, corpus: Path) -> None:
    with ThreadPoolExecutor(3) as pool:
        for name in ("s10", "s13", "non-transitive", "sheaf-3"):
            path, watched = corpus / "papers" / f"{name}.eqs", Watched(pool)
            assert command(path, executor=watched).to_json() == command(path).to_json()
            assert watched.pieces > 2


def test_a_lost_piece_alone_is_sent_again() -> None:
    with ThreadPoolExecutor(1) as pool:
        plain, lossy = Watched(pool), Watched(pool, 3, lose)
        answers = [dispgb.solve("a*x^2 + b*x + c", "x", executor=own) for own in (plain, lossy)]
    assert answers[0] == answers[1] and lossy.pieces == plain.pieces + 1


def test_a_piece_that_is_always_lost_ends_the_run_with_what_is_proved() -> None:
    class Failing(Watched):
        def submit(self, function: Any, /, *arguments: Any) -> Future[Any]:
            return super().submit(function if self.pieces < 2 else lose, *arguments)

    with (
        ThreadPoolExecutor(1) as pool,
        pytest.raises(dispgb.ComputationError, match="gone") as caught,
    ):
        dispgb.solve("a*x - 1", "x", executor=Failing(pool))
    assert caught.value.partial.at({"a": 1}).solutions == 1
    with pytest.raises(dispgb.ComputationError, match="did not take"):
        dispgb.solve("a*x - 1", "x", executor=pool)
    with pytest.raises(dispgb.InputError, match="not an executor"):
        dispgb.solve("a*x - 1", "x", executor=ThreadPoolExecutor)


def test_a_pool_of_processes_that_loses_one(s15: Path) -> None:
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert dispgb.solve(s15, executor=pool) == dispgb.solve(s15)
        with pytest.warns(dispgb.DispgbWarning, match="the executor broke"):
            assert dispgb.solve(s15, executor=Watched(pool, 9, die)) == dispgb.solve(s15)


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_a_time_limit_frees_the_workers(kind: Any, endless: dict[str, Any]) -> None:
    with kind(1) as pool:
        with pytest.warns(dispgb.DispgbWarning, match="partial"):
            assert not dispgb.solve(**endless, executor=pool, timeout=1).complete
        assert pool.submit(abs, -1).result(timeout=30) == 1


def test_dask_with_a_worker_killed_in_mid_run(
    client: Client, s15: Path, tmp_path: Path, program: Callable[..., str]
) -> None:
    assert dispgb.solve(s15, executor=client).to_json() == program("solve", s15)
    note = tmp_path / "killed"

    def die_once(function: Any, *arguments: Any) -> Any:
        if not note.exists():
            note.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return function(*arguments)

    answer = dispgb.solve(s15, executor=Watched(client.get_executor(), 12, die_once))
    assert answer.to_json() == program("solve", s15)
    assert int(note.read_text()) not in client.run(os.getpid).values()


DRIVER = """
import concurrent.futures, itertools, pathlib, sys
import dispgb, distributed

executor, sent = distributed.Client(sys.argv[1]).get_executor(), itertools.count()

class Stalling:
    def submit(self, *arguments):
        return executor.submit(*arguments) if next(sent) < 20 else concurrent.futures.Future()

dispgb.solve(pathlib.Path(sys.argv[2]), executor=Stalling(), checkpoint=sys.argv[3], timeout=120)
"""


def test_dask_with_the_driver_killed_in_mid_run(
    client: Client, s15: Path, tmp_path: Path, program: Callable[..., str]
) -> None:
    saved = tmp_path / "work.json"

    def records() -> int:
        return len(json.loads(saved.read_text())["resume"]["records"]) if saved.exists() else 0

    driver = subprocess.Popen([sys.executable, "-c", DRIVER, client.scheduler.address, s15, saved])
    try:
        while records() < 6 and driver.poll() is None:
            time.sleep(0.05)
    finally:
        driver.kill()
    assert driver.wait() == -signal.SIGKILL
    done, whole = records(), program("solve", s15)
    assert program("solve", s15, "--resume", saved) == whole

    anew, resumed = Watched(client.get_executor()), Watched(client.get_executor())
    assert dispgb.solve(s15, executor=anew).to_json() == whole
    assert dispgb.solve(s15, executor=resumed, checkpoint=saved).to_json() == whole
    # Which varieties were done by the kill depends on the load, and not each spares a piece.
    assert resumed.pieces < anew.pieces - done // 2 and records() > done


@pytest.mark.parametrize("kind", ["threads", "processes", "dask", "distant dask"])
def test_ctrl_c_frees_the_workers(
    kind: str, endless: dict[str, Any], client: Client, monkeypatch: pytest.MonkeyPatch
) -> None:
    def interrupt(progress: dispgb.Progress) -> None:
        if progress.done and progress.seconds > 1:
            raise KeyboardInterrupt

    if kind == "distant dask":
        monkeypatch.setattr(_executors, "_machine", lambda: "elsewhere")
    pools = {"threads": ThreadPoolExecutor(1), "processes": ProcessPoolExecutor(1)}
    pool = pools.get(kind) or client.get_executor(workers=[next(iter(client.nthreads()))])
    with pytest.raises(KeyboardInterrupt):
        dispgb.solve(**endless, executor=pool, progress=interrupt, timeout=120)
    assert pool.submit(os.getpid).result(timeout=30) > 0
    pool.shutdown()


def test_a_queued_piece_gets_only_what_is_left_of_the_time(endless: dict[str, Any]) -> None:
    class Holding:
        def submit(self, *arguments: Any) -> Future[Any]:
            self.held = arguments
            return Future()

    holding = Holding()
    with pytest.warns(dispgb.DispgbWarning, match="partial"):
        dispgb.solve(**endless, executor=holding, timeout=0.5)
    lease = dataclasses.replace(holding.held[2], machine="elsewhere")
    assert lease.deadline < time.time() + 1.5
    assert dataclasses.replace(lease, deadline=time.time() - 1).has_ended()
    assert not dataclasses.replace(lease, deadline=time.time() + 60).has_ended()
