"""The paper's memoryless receiver for Gaussian symbols: the shortest detector that is of use."""

import numpy as np
from numpy.typing import NDArray

import fibair


class Memoryless(fibair.Detector):
    def fit(self, x: NDArray[np.complex128], y: NDArray[np.complex128], link: fibair.Link) -> None:
        over = (0, 2)  # sequences and symbols, which leaves one value for each stream
        self.turn = np.exp(1j * np.angle(np.sum(y * x.conj(), axis=over)))[:, None]
        self.noise = np.mean(np.abs(y - self.turn * x) ** 2, axis=over)[:, None]

    def detect(self, stage: fibair.Stage) -> fibair.Gaussian:
        power = stage.link.power[:, None]
        shrink = power / (power + self.noise)
        y = stage.y[:, stage.indices]
        return fibair.Gaussian(mean=shrink * y / self.turn, variance=shrink * self.noise)
