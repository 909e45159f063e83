"""The tests share one working folder, and so one Java."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest

import fibair

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
sys.path.append(str(EXAMPLES))


@pytest.fixture(scope="session", autouse=True)
def working_folder(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    before = os.getcwd()
    os.chdir(tmp_path_factory.mktemp("work"))
    yield
    fibair.shutdown()
    os.chdir(before)


def campaign(**receivers: Any) -> dict[str, Any]:
    """Return a brief campaign with phase noise, the memoryless receiver ``awgn`` and others."""
    return {
        "launch-power": "0 dBm",
        "symbols": 256,
        "sequences": {"training": 2, "test": 3},
        "channel": {
            "type": "cpan",
            "noise-variance": "10 uW",
            "phase-variance": 0.01,
            "phase-correlation": 0.9,
        },
        "receivers": {"awgn": {"detector.type": "memoryless"}, **receivers},
    }


def rates(result: fibair.Result) -> dict[str, float]:
    return dict(zip(result.results.receiver, result.results.rate_bpcu))


def is_running(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


def soon(condition: Callable[[], object]) -> bool:
    """Tell whether a condition comes true within a minute."""
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True
