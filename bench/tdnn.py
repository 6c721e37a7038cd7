"""Trains the network of `tdnn` in PyTorch on one thread, and prints the frames a CPU-second.

Usage: tdnn.py DIMENSION STATES WIDTH LAYERS BOTTLENECK STEPS

The batch is random and lies in memory, so PyTorch is spared the reading and distorting that Syrinx's time includes. Both
layouts are tried, convolutions and products on windows, and the faster counts.
"""

import sys
import time

import torch
from torch import nn

DIMENSION, STATES, WIDTH, LAYERS, BOTTLENECK, STEPS = map(int, sys.argv[1:])
STRIDE, SHARDS, SHARD_FRAMES, RANK, BYPASS = 3, 4, 768, 96, 0.66


class Windows(nn.Module):
    """A convolution as one product, on a tensor of shards, frames and values."""

    def __init__(self, inputs, outputs, taps, stride=1):
        super().__init__()
        self.taps, self.stride = taps, stride
        self.linear = nn.Linear(taps * inputs, outputs)

    def forward(self, x):
        last = x.size(1) - self.taps + 1
        return self.linear(torch.cat([x[:, tap : last + tap : self.stride] for tap in range(self.taps)], dim=2))


class Tdnn(nn.Module):
    def __init__(self, windows):
        super().__init__()
        self.windows = windows
        layer = Windows if windows else nn.Conv1d
        self.first = layer(DIMENSION, WIDTH, STRIDE + 4, STRIDE)
        self.hidden = nn.ModuleList(
            nn.Sequential(layer(WIDTH, BOTTLENECK, 2), layer(BOTTLENECK, WIDTH, 2))
            if BOTTLENECK
            else layer(WIDTH, WIDTH, 3)
            for _ in range(LAYERS)
        )
        self.norms = nn.ModuleList(nn.BatchNorm1d(WIDTH, affine=False) for _ in range(LAYERS + 1))
        self.spread = nn.Linear(WIDTH, STRIDE * RANK)
        self.output = nn.Linear(RANK, STATES)

    def activate(self, x, norm):
        x = torch.relu(x)
        x = norm(x.flatten(0, 1)).view_as(x) if self.windows else norm(x)
        return nn.functional.dropout(x, 0.15)

    def forward(self, x):
        x = self.activate(self.first(x if self.windows else x.transpose(1, 2)), self.norms[0])
        for layer, norm in zip(self.hidden, self.norms[1:]):
            x = self.activate(layer(x), norm) + BYPASS * (x[:, 1:-1] if self.windows else x[:, :, 1:-1])
        return self.output(self.spread(x if self.windows else x.transpose(1, 2)).reshape(-1, RANK))


def frames_a_second(network):
    optimiser = torch.optim.AdamW(network.parameters(), fused=True)
    frames = torch.randn(SHARDS, SHARD_FRAMES + 4 + 2 * STRIDE * LAYERS, DIMENSION)
    labels = torch.randint(STATES, (SHARDS * SHARD_FRAMES,))
    for step in range(-10, STEPS):
        if step == 0:
            start = time.process_time()
        optimiser.zero_grad()
        nn.functional.cross_entropy(network(frames), labels).backward()
        optimiser.step()
    return STEPS * len(labels) / (time.process_time() - start)


torch.set_num_threads(1)
torch.set_flush_denormal(True)
print(max(frames_a_second(Tdnn(windows)) for windows in (False, True)))
