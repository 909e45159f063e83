"""Achievable information rates of optical fiber links.

`run`, `rate`, `simulate` and `propagate` drive the runner of the ``fibair`` command.
`Detector` and `Equalizer` are the classes to extend for a receiver of your own.
"""

from ._calls import Sequences, propagate, rate, run, simulate
from ._campaign import Campaign
from ._errors import FailureWarning, FibairError, InputError, JavaError
from ._posteriors import Gaussian, PointLikelihoods, PointLogits, Posterior, RingLogits
from ._receivers import Detector, Equalizer, Link, Stage, Waveform
from ._result import Result, load
from ._session import shutdown

__version__ = "1.0.0"

__all__ = [
    "Campaign",
    "Detector",
    "Equalizer",
    "FailureWarning",
    "FibairError",
    "Gaussian",
    "InputError",
    "JavaError",
    "Link",
    "PointLikelihoods",
    "PointLogits",
    "Posterior",
    "Result",
    "RingLogits",
    "Sequences",
    "Stage",
    "Waveform",
    "load",
    "propagate",
    "rate",
    "run",
    "shutdown",
    "simulate",
]
