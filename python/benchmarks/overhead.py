"""Measures what Python adds to a propagation and to a run. It takes a minute, on Linux."""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import fibair

MEMORYLESS = Path(__file__).resolve().parent.parent / "examples/memoryless.py"


def clocks() -> Any:
    """Return the wall time, and the CPU time of this process and all that it started."""
    ticks = 0
    for child in Path(f"/proc/self/task/{os.getpid()}/children").read_text().split():
        fields = Path(f"/proc/{child}/stat").read_text().rpartition(") ")[2].split()
        ticks += sum(map(int, fields[11:15]))
    return np.array([time.perf_counter(), time.process_time() + ticks / os.sysconf("SC_CLK_TCK")])


def timed(name: str, call: Callable[[], object]) -> Any:
    start = clocks()
    call()
    seconds = clocks() - start
    print(f"{name:52} {seconds[0]:7.3f} s wall {seconds[1]:7.2f} s CPU", flush=True)
    return seconds


def propagation() -> None:
    field = np.random.default_rng(1).normal(size=(65_536, 2)) @ [0.01, 0.01j]

    def send(steps: int) -> object:
        channel = {"fiber.length": f"{steps * 250} m", "step": "250 m", "noise": "off"}
        return fibair.propagate({"channel": channel}, field, 400e9, quiet=True)

    timed("propagate, 3,000 steps, first call", lambda: send(3000))
    second = timed("propagate, 3,000 steps, second call", lambda: send(3000))
    third = timed("propagate, 3,000 steps, third call", lambda: send(3000))
    longer = timed("propagate, 33,000 steps", lambda: send(33_000))
    kernel = (longer - third) / 10
    print("Second call over 3,000 further steps (wall, CPU):", (second / kernel).round(2))
    print("Third call over 3,000 further steps (wall, CPU):", (third / kernel).round(2))


def bridge(folder: str) -> None:
    def run(detector: dict[str, Any]) -> None:
        link = {"receivers": {"one": {"detector": detector, "surrogate.type": "awgn"}}}
        result = fibair.run(link, out=f"{folder}/run", store=f"{folder}/store", replace=True)
        rates.append(result.results.rate_bpcu[0])

    rates: list[float] = []
    java = {"type": "memoryless"}
    python = {"type": "python", "file": MEMORYLESS, "class": "Memoryless", "stages": 16}
    whole = timed("the paper's link, built-in detector", lambda: run(java))
    built_in = timed("from the store, built-in detector", lambda: run(java))
    hosted = timed("from the store, 16 stages in Python", lambda: run(python))
    print("Added by Python, in % (wall, CPU):", (100 * (hosted - built_in) / whole).round(1))
    print("Rates:", *rates)


if __name__ == "__main__":
    propagation()
    with tempfile.TemporaryDirectory() as scratch:
        bridge(scratch)
