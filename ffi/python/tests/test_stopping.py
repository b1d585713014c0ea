"""Time limits, Ctrl-C and progress. The bounds on time leave room for a busy machine."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

import dispgb


def test_a_time_limit_keeps_what_is_proved(endless: dict[str, Any]) -> None:
    reports: list[dispgb.Progress] = []
    started = time.monotonic()
    with pytest.warns(dispgb.DispgbWarning, match="the answer is partial"):
        answer = dispgb.solve(**endless, timeout=1.5, progress=reports.append)
    assert time.monotonic() - started < 10
    assert not answer.complete and {"a": 0} in answer.open
    assert answer.at({"a": 1}).solutions == 0
    with pytest.raises(dispgb.IncompleteError):
        answer.at({"a": 0})
    assert reports[-1].done >= 1 and reports[-1].waiting == 1


def test_a_stopped_basis_is_not_taken_for_an_empty_one(
    endless: dict[str, Any], capsys: pytest.CaptureFixture[str]
) -> None:
    with pytest.warns(dispgb.DispgbWarning):
        answer = dispgb.gb(**endless, timeout=1, progress=True)
    with pytest.raises(dispgb.IncompleteError):
        list(answer)
    assert "0 done, 1 waiting" in capsys.readouterr().err


def test_ctrl_c_from_another_thread_which_so_gets_its_turns(endless: dict[str, Any]) -> None:
    main = threading.main_thread().ident or 0
    timer = threading.Timer(1, signal.pthread_kill, [main, signal.SIGINT])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            dispgb.solve(**endless, timeout=30)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert caught.value.partial is dispgb.last_partial()
    assert dispgb.last_partial().at({"a": 1}).solutions == 0


def test_a_partial_answer_is_resumed(
    corpus: Path, tmp_path: Path, program: Callable[..., str]
) -> None:
    path = corpus / "papers" / "s10.eqs"
    generic = dispgb.solve(path, codim=0)
    assert not generic.complete
    (tmp_path / "generic.json").write_text(generic.to_json())
    whole = program("solve", path, "--resume", tmp_path / "generic.json")
    assert dispgb.solve(path, resume=generic).to_json() == whole
    assert dispgb.solve(path, resume=tmp_path / "generic.json").to_json() == whole
    with pytest.raises(dispgb.InputError, match="another problem"):
        dispgb.solve("a*x", "x", resume=generic)
