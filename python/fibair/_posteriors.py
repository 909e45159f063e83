"""What a detector returns. Fibair normalises each of them, in Java.

With n symbols in a stage, arrays are streams × n, or streams × n × points or rings. With one
stream the first axis may be left out. Every field but the first may also be anything that
broadcasts to that shape. `phase` is the carrier phase that the detector believes in, in rad, for
the report alone.
"""

from dataclasses import dataclass
from typing import Union

from numpy.typing import ArrayLike

#: An array, a number, a list or a PyTorch tensor.
Values = ArrayLike


@dataclass(frozen=True, eq=False)
class Gaussian:
    """A complex Gaussian density, for a constellation that is neither points nor rings."""

    #: m, in √W.
    mean: Values
    #: E|X − m|², in W.
    variance: Values
    #: E(X − m)², in W. It makes the density elliptical.
    pseudo_variance: Values = 0
    phase: Values | None = None


@dataclass(frozen=True, eq=False)
class PointLogits:
    """ln q(x | y) of each point up to a constant, as a classifier gives it."""

    logits: Values
    phase: Values | None = None


@dataclass(frozen=True, eq=False)
class PointLikelihoods:
    """ln q(y | x) of each point up to a constant. Fibair adds the points' probabilities."""

    log_likelihoods: Values
    phase: Values | None = None


@dataclass(frozen=True, eq=False)
class RingLogits:
    """ln q(ring | y) up to a constant, and on each ring a von Mises density of the angle."""

    logits: Values
    #: The likeliest angle of the sent symbol in rad: streams × n × rings.
    angle: Values
    #: κ from 0 up, about one over the angle's variance: streams × n × rings.
    concentration: Values
    phase: Values | None = None


Posterior = Union[Gaussian, PointLogits, PointLikelihoods, RingLogits]
