"""run, rate, simulate and propagate."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import campaign, is_running, rates, soon
from memoryless import Memoryless

import fibair
from fibair._calls import _flags


def test_rows_equal_those_of_the_command_line() -> None:
    result = fibair.run(campaign(), {"launch-power": ["-3 dBm", "0 dBm"]}, threads=1)
    Path("same.conf").write_text("""
        symbols = 256, sequences { training = 2, test = 3 }
        channel {
          type = cpan, noise-variance = 10 uW, phase-variance = 0.01, phase-correlation = 0.9
        }
        receivers.awgn.detector.type = memoryless
        sweep.launch-power = [-3 dBm, 0 dBm]
    """)
    subprocess.run([sys.executable, "-m", "fibair", "run", "same.conf"], check=True)

    assert len(result.results) == 2
    assert result.results.equals(fibair.load("runs/same").results)
    assert result.results.equals(fibair.run("same.conf", out="again").results)
    assert "<iframe sandbox" in result._repr_html_() and "&lt;svg" in result._repr_html_()


def test_arrays_have_the_rate_of_their_noise() -> None:
    random = np.random.default_rng(1)
    x, noise = random.normal(size=(2, 40_000, 2)) @ [1, 1j]
    only_awgn = {"receivers.sic": None, "receivers.jdd": None}

    result = fibair.rate(x, x + 0.1 * noise, only_awgn, polarizations=1)

    assert rates(result)["awgn"] == pytest.approx(np.log2(101), abs=0.06)


def test_simulated_sequences_are_those_that_a_run_rates() -> None:
    sequences = fibair.simulate(campaign())
    sample = fibair.run(campaign()).tables["symbols"]

    x, y = sequences
    assert x.shape == y.shape == (5, 256)
    np.testing.assert_allclose(y[sequences.training].real, sample.received_re, rtol=1e-8)


@pytest.mark.parametrize("shape", [(1024,), (1024, 1), (2, 1024), (1024, 2)])
def test_a_constant_field_turns_by_the_kerr_phase(shape: tuple[int, ...]) -> None:
    link = {"channel": {"noise": "off", "fiber": {"length": "100 km", "gamma": "1.3 /W/km"}}}
    both = 2 in shape
    power = 1e-3 * (2 * 8 / 9 if both else 1)
    field = np.full(shape, np.sqrt(1e-3))

    far = fibair.propagate(link, field, 100e9, {"channel.polarizations": 1 + both})

    assert far.shape == shape
    np.testing.assert_allclose(np.abs(np.angle(far)), 1.3 * 100 * power, rtol=1e-3)


def test_any_keyword_becomes_a_flag() -> None:
    options = dict(symbol_rate=32e9, sample_rate="80 GHz", equalizer=False, replace=True, skip=0)
    assert _flags({**options, "plugins": ["a", Path("b")], "store": None, "other": False}) == [
        "--symbol-rate=32000000000.0 Hz", "--sample-rate=80 GHz", "--equalizer=off", "--replace",
        "--skip=0", "--plugins=a", "--plugins=b",
    ]


def test_a_shard_has_no_rows() -> None:
    assert fibair.run(campaign(), shard="0/2").results.empty


def test_names_stay_text() -> None:
    names = ["NA", "007", 'µ "${x}", 1.5']
    result = fibair.run(campaign(**{name: {"detector.type": "memoryless"} for name in names}))
    assert list(result.results.receiver) == ["awgn", *names]


@pytest.mark.parametrize("arguments, message", [
    ({"overrides": {"receivers.awgn.detector.type": "sicc"}}, 'Did you mean "sic"'),
    ({"overrides": {"launch-power": 3}}, "has no unit"),
    ({"overrides": {"seed": float("nan")}}, "seed = nan cannot stand in a campaign"),
    ({"thread": 2}, "Unknown option: '--thread"),
    ({"campaign": "absent.conf"}, "absent.conf"),
    ({"campaign": campaign(mine=Memoryless)}, 'Put it under the key "detector"'),
])
def test_bad_input_raises_fibairs_message(arguments: dict[str, Any], message: str) -> None:
    arguments = {"campaign": campaign(), **arguments}
    with pytest.raises(fibair.InputError, match=message):
        fibair.run(**arguments, out="never")
    assert not Path("never").exists()


def test_bad_arrays_are_refused_and_leave_no_folder() -> None:
    with pytest.raises(fibair.InputError, match=r"y is NaN at index \[1\]"):
        fibair.rate([1, 2], [1, np.nan], out="never")
    with pytest.raises(fibair.InputError, match="y is no array of numbers"):
        fibair.rate([1, 2])
    assert not Path("never").exists()


def test_without_java_the_error_says_how_to_get_it(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delenv("FIBAIR_COMMAND", raising=False)
    monkeypatch.setenv("JAVA_HOME", os.getcwd())
    monkeypatch.setattr("fibair._session._idle", [])
    with pytest.raises(fibair.JavaError, match="apt install default-j"):
        fibair.run(campaign())


class StuckAtHighPower(Memoryless):
    def detect(self, stage: fibair.Stage) -> fibair.Gaussian:
        if stage.link.power[0] > 2e-3:
            Path("stuck", str(os.getpid())).touch()
            threading.Event().wait()
        return super().detect(stage)


def test_ctrl_c_keeps_the_finished_points_and_ends_all_processes() -> None:
    def interrupt() -> None:
        if soon(lambda: os.listdir("stuck")):
            os.kill(os.getpid(), signal.SIGINT)

    os.mkdir("stuck")
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        fibair.run(
            campaign(mine={"detector": StuckAtHighPower}),
            {"launch-power": ["0 dBm", "9 dBm"]},
            out="stopped",
            threads=1,
        )

    kept = fibair.load("stopped")
    assert kept.manifest["status"] == "interrupted"
    assert list(kept.results.launch_power_dbm) == [0, 0]
    assert soon(lambda: not any(is_running(int(pid)) for pid in os.listdir("stuck")))
