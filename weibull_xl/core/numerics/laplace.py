"""Numerical Laplace transforms, and their inversion by a damped Fourier series with a smooth low-pass filter.

The filter keeps errors local in time. A corner or an infinite slope at time 0 adds an error of only about 1e-9 at the
times that a `Window` serves.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ..errors import WeibullError
from .arrays import Floats, Ints

Complexes = NDArray[np.complex128]

WINDOW_RATIO = 4.0  # a window that ends at T serves the times from T / WINDOW_RATIO to T
STENCIL = 6  # the number of grid points in one interpolation
_PERIOD = 4  # the period of the series, as a multiple of T
_DAMPING = 24  # the damping over one period, so that aliasing from the next period is exp(-24)
_FILTER_WIDTH = 9.6 * WINDOW_RATIO  # times 1 / T; the filter's kernel falls to exp(-23) before it reaches time 0
_FILTER_REACH = 4.4  # so many widths from its middle, the filter is within 1e-9 of 0 or 1
_MAX_WORK = 4e7


def check_work(size: float) -> None:
    """Refuse a table that would take more than a few seconds."""
    if size > _MAX_WORK:
        raise WeibullError(
            "The renewal model cannot keep its accuracy here: lives are too alike for so long a horizon or so many "
            "ages. Use fewer periods, or round the ages"
        )


class Window:
    """The Fourier series for one window of time. Its filter passes every angular frequency up to `detail`."""

    def __init__(self, end: float, detail: float) -> None:
        width = _FILTER_WIDTH / end
        middle = detail + _FILTER_REACH * width
        self.period = _PERIOD * end
        self.reach = end * (1 + 1 / WINDOW_RATIO)  # what happens after this has no bearing on the window
        self.top_frequency = middle + _FILTER_REACH * width
        terms = math.ceil(self.top_frequency * self.period / (2 * math.pi))
        check_work(terms * 16)
        self.z = (_DAMPING + 2j * math.pi * np.arange(terms)) / self.period
        self._filter = np.array([math.erfc(x) / 2 for x in ((self.z.imag - middle) / width).tolist()])
        self._points = 2 ** math.ceil(math.log2(8 * terms))

    def transform(self, times: Floats, masses: Floats) -> Complexes:
        """Σ mass (exp(-z time) - 1) for each row of `masses`: exact even where z time is tiny."""
        check_work(self.z.size * max(times.size / 4, masses.shape[0] * (4 + times.size / 300)))
        size = math.isqrt(self.z.size)
        fine = np.expm1(-times[:, None] * (self.z[:size] - self.z[0]))
        coarse = np.expm1(-times[:, None] * self.z[::size])
        blocks = [masses @ (fine * (1 + step) + step).view(float) for step in coarse.T[:, :, None]]
        return np.hstack(blocks).view(complex)[:, : self.z.size]

    def cumulative(self, transforms: Complexes) -> Floats:
        """Invert each row of `transforms` and integrate it from time 0, on the grid that `locate` indexes."""
        kept = self._points // _PERIOD + STENCIL
        undamping = np.exp(_DAMPING * np.arange(kept) / self._points) * self._points / self.period
        terms = transforms * (self._filter / self.z)
        rows = max(1, 2**19 // self._points)
        parts = range(0, len(terms), rows)
        return np.vstack([np.fft.irfft(terms[at : at + rows], self._points)[:, :kept] * undamping for at in parts])

    def locate(self, times: Floats) -> tuple[Ints, Floats]:
        """The grid points and weights that interpolate a result of `cumulative` at these times."""
        return stencil(times * (self._points / self.period))


def polar(modulus: Floats, angle: Floats) -> Complexes:
    """The complex number of this modulus and angle."""
    return (modulus * (np.cos(angle) + 1j * np.sin(angle))).astype(complex, copy=False)


def stencil(positions: Floats) -> tuple[Ints, Floats]:
    """Lagrange interpolation on a grid of whole numbers. For each position, return its first node and its weights."""
    below = np.floor(positions)
    offset, powers = positions - below - 0.5, np.ones((STENCIL, positions.size))
    for power in range(1, STENCIL):
        np.multiply(powers[power - 1], offset, out=powers[power])
    return below.astype(np.intp) - (STENCIL // 2 - 1), powers.T @ _LAGRANGE


_LAGRANGE = np.linalg.inv(np.vander(np.arange(STENCIL) - (STENCIL - 1) / 2, increasing=True))
