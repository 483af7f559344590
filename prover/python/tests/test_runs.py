"""Limits, interrupts and progress."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import equicert
import pytest
from jupyter_client.manager import start_new_kernel

ENDLESS = "endless-three-factor.toml"


def assert_resumes(problem, **keys):
    lines = []
    with pytest.raises(equicert.Undecided, match="time limit") as caught:
        equicert.prove(problem, time_limit=0.1, progress=lines.append, **keys)
    assert caught.value.argument == "time_limit" and lines[0].startswith("resuming from ")


def test_a_limit_leaves_a_run_beside_the_output(reference):
    with pytest.raises(equicert.Undecided, match="Nothing is proved"):
        equicert.prove(reference(ENDLESS), time_limit=0.2, output="p.cbor")
    assert sorted(path.suffixes[-2:] for path in Path().iterdir()) == [[".unproved", ".state"], [".unproved", ".txt"]]
    assert_resumes(reference(ENDLESS), output="p.cbor")


def test_a_resumed_run_ends_with_the_same_certificate(reference, cache):
    problem, lines = reference("aschenbrenner-hillar.toml"), []
    with pytest.raises(equicert.Undecided, match="^max_degree: "):
        equicert.prove(problem, max_degree=5)
    assert equicert.prove(problem, progress=lines.append) == equicert.prove(problem)
    assert lines[0].startswith("resuming from ") and not list(cache.iterdir())


@pytest.mark.parametrize(("send", "number"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGINT), (os.kill, 9)])
def test_a_signal_to_python_leaves_a_run_that_resumes(send, number, reference, cache):
    code = """
import signal, sys, equicert
signal.signal(signal.SIGINT, signal.default_int_handler)
equicert.prove(sys.argv[1], time_limit=200, threads=1, progress=lambda line: print(line, flush=True))
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    python = subprocess.Popen([sys.executable, "-c", code, reference(ENDLESS)], start_new_session=True, **pipes)
    assert " MB] " in python.stdout.readline()
    send(python.pid, number)
    complaint = python.communicate(timeout=100)[1]
    assert number == 9 or "KeyboardInterrupt: interrupted\nNothing is proved" in complaint
    deadline = time.monotonic() + 150
    while not list(cache.glob("*.txt")) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert list(cache.glob("*.txt"))
    assert_resumes(reference(ENDLESS))


def test_a_proof_is_kept_when_its_last_check_is_interrupted(monkeypatch, cache):
    def interrupted(*arguments):
        raise KeyboardInterrupt

    keys = {"variables": "x, y", "generators": ["x^3 - y", "x*y - 1"], "order": "lex"}
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("equicert._run.verify", interrupted)
        equicert.prove(**keys)
    assert equicert.prove(**keys, field=2).field == "F2"
    # Under this limit no new run would get to the end.
    assert "y^4 - 1" in equicert.prove(**keys, max_degree=1).basis
    assert not list(cache.iterdir())


def test_runs_of_one_problem_do_not_disturb_each_other(reference):
    with ThreadPoolExecutor(6) as pool:
        theorems = list(pool.map(equicert.prove, [reference("one-factor.toml")] * 12))
    assert len(set(theorems)) == 1


def test_a_notebook_shows_progress_and_resumes_after_an_interrupt(reference):
    manager, client = start_new_kernel()
    seen = []

    def watch(message):
        seen.append((message["msg_type"], message["content"].get("data", {}).get("text/plain", "")))
        if seen[-1][0] == "update_display_data" and [kind for kind, _ in seen].count("update_display_data") == 1:
            manager.interrupt_kernel()

    try:
        code = f"import equicert; equicert.prove({str(reference(ENDLESS))!r}, time_limit=200, threads=1)"
        reply = client.execute_interactive(code, output_hook=watch, timeout=150)["content"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    shown = [text for kind, text in seen if kind.endswith("display_data")]
    assert " MB] " in shown[0] and " MB] " in shown[1] and shown[-1] == ""
    assert reply["ename"] == "KeyboardInterrupt" and "resumes" in reply["evalue"]
    assert_resumes(reference(ENDLESS))
