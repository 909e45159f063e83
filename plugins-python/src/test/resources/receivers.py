"""Receivers for the contracts of framework-testkit."""

import numpy as np

import fibair


class Tracking(fibair.Detector):
    """Refines its rotation with each stage's decoded symbols, so it has a state."""

    def fit(self, x, y, link):
        self.correlation = np.mean(y * x.conj(), axis=(0, 2))[:, None]
        self.noise = np.mean(np.abs(y - self.turn() * x) ** 2, axis=(0, 2))[:, None, None]

    def turn(self):
        return self.correlation / np.abs(self.correlation)

    def detect(self, stage):
        self.correlation += np.mean(stage.y * stage.decoded.conj(), axis=1, keepdims=True)
        y = stage.y[:, stage.indices] / self.turn()
        distances = np.abs(y[..., None] - stage.link.points[:, None]) ** 2
        return fibair.PointLikelihoods(-distances / self.noise)


class Gain(fibair.Equalizer):
    """Takes the sample at each symbol, and undoes the mean gain."""

    def fit(self, x, y, link):
        first = link.margin * link.samples_per_symbol
        self.at = first + link.samples_per_symbol * np.arange(link.symbols)
        # As if one noise-free symbol had come first, for a campaign without training sequences.
        correlation = link.power + np.sum(y[..., self.at] * x.conj(), (0, 2))
        self.gain = correlation / (link.power + np.sum(np.abs(x) ** 2, (0, 2)))

    def equalize(self, y):
        return y[:, self.at] / self.gain[:, None]
