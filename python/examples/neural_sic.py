"""A neural SIC detector for discrete constellations, in PyTorch.

A dilated convolutional network looks at the errors of the symbols around each one: against the
sent symbol where an earlier stage has decoded it, and against the nearest point elsewhere. From
them it predicts the phase, that phase's variance and the additive noise, which give each point its
logit. It is trained by cross-entropy, which is the constellation's entropy minus the rate. One
network serves all stages and streams, and it uses no surrogate.
"""

import math
from collections.abc import Mapping

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

import fibair

Complex = NDArray[np.complex128]


class Network(nn.Module):
    """Gives logits from values at unit power. Its reach is 2**layers - 1 symbols to either side."""

    def __init__(self, points: Tensor, priors: Tensor, error: float, width: int, layers: int):
        super().__init__()
        self.points, self.log_priors, self.error = points, priors.log(), error
        self.entry = nn.Conv1d(7, width, 1)
        self.layers = nn.ModuleList(
            nn.Conv1d(width, width, 3, dilation=2**k, padding=2**k) for k in range(layers)
        )
        self.exit = nn.Sequential(nn.Linear(width, width), nn.ReLU(), nn.Linear(width, 3))

    def nearest(self, y: Tensor) -> Tensor:
        """Return the number of each value's nearest point."""
        points = torch.view_as_real(self.points)
        return (points.square().sum(1) - 2 * torch.view_as_real(y) @ points.T).argmin(-1)

    def forward(self, y: Tensor, guess: Tensor, known: Tensor, wanted: Tensor) -> Tensor:
        """Return wanted symbols × points. Each argument is batch × symbols."""
        error = (y - guess) * guess.conj() / self.error
        clues = torch.stack([error.real, error.imag, guess.abs().square()], dim=1)
        flag = known[:, None].float()
        state = self.entry(torch.cat([clues * flag, clues * (1 - flag), flag], dim=1))
        for layer in self.layers:
            state = state + torch.relu(layer(state))
        phase, log_jitter, log_noise = self.exit(state.transpose(1, 2)[wanted]).split(1, dim=1)

        # Each point's amplitude and angle are Gaussian around what was received.
        noise = self.error**2 / 4 * log_noise.exp()
        amplitude, radii = y[wanted].abs()[:, None], self.points.abs().clamp(min=1e-3)
        turn = (y[wanted][:, None] * self.points.conj()).angle() - self.error * phase
        across = noise + amplitude * radii * (self.error**2 / 4 * log_jitter.exp())
        distance = (amplitude - radii) ** 2 / noise + amplitude * radii * turn**2 / across
        return self.log_priors - (distance + across.log()) / 2


class NeuralSic(fibair.Detector):
    """Trains a `Network` for `steps` batches of 16 pieces of 256 symbols."""

    def __init__(self, steps: int = 1500, width: int = 24, layers: int = 6):
        self.steps, self.width, self.layers = steps, width, layers

    def fit(self, x: Complex, y: Complex, link: fibair.Link) -> Mapping[str, float]:
        if not link.points.size or not len(x):
            raise ValueError("NeuralSic needs training sequences and a constellation such as qam")
        self.scale = np.sqrt(link.power)[:, None]
        self.gain = (np.sum(y * x.conj(), (0, 2)) / np.sum(np.abs(x) ** 2, (0, 2)))[:, None]
        sent, received = self.normalised(x, y)
        self.network = network = Network(
            torch.tensor(link.points[0] / self.scale[0], dtype=torch.complex64),
            torch.tensor(link.probabilities, dtype=torch.float32),
            max(1e-3, float((received - sent).abs().square().mean().sqrt())),
            self.width,
            self.layers,
        )
        labels = torch.stack([network.nearest(row) for row in sent])
        decided = torch.stack([network.points[network.nearest(row)] for row in received])

        optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.1)
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 5e-3, total_steps=self.steps)
        batch, length = 16, min(256, link.symbols)
        bits = []
        for _ in range(self.steps):
            rows = torch.randint(len(sent), (batch, 1))
            indices = torch.randint(link.symbols - length + 1, (batch, 1)) + torch.arange(length)
            stage = torch.randint(link.stages, (batch, 1))
            known, wanted = indices % link.stages < stage, indices % link.stages == stage
            guess = torch.where(known, sent[rows, indices], decided[rows, indices])
            logits = network(received[rows, indices], guess, known, wanted)
            loss = nn.functional.cross_entropy(logits, labels[rows, indices][wanted])
            optimizer.zero_grad()
            loss.backward()
            nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimizer.step()
            schedule.step()
            bits.append(loss.item() / math.log(2))
        return {"training-loss": float(np.mean(bits[-100:]))}

    def normalised(self, x: Complex, y: Complex) -> tuple[Tensor, Tensor]:
        """Return both at unit power and without the mean gain, with a row for each stream."""
        sent, received = (
            torch.tensor(values / self.scale, dtype=torch.complex64).reshape(-1, x.shape[-1])
            for values in (x, y / self.gain)
        )
        return sent, received

    def detect(self, stage: fibair.Stage) -> fibair.PointLogits:
        decoded, y = self.normalised(stage.decoded, stage.y)
        known = torch.tensor(stage.known).expand(y.shape)
        wanted = torch.zeros(y.shape, dtype=torch.bool)
        wanted[:, stage.indices] = True
        with torch.no_grad():
            guess = torch.where(known, decoded, self.network.points[self.network.nearest(y)])
            logits = self.network(y, guess, known, wanted)
        return fibair.PointLogits(logits.reshape(len(y), len(stage.indices), -1))
