"""The mean, amplitude and frequency of a signal that has become periodic."""
from typing import NamedTuple, Sequence


class Oscillation(NamedTuple):
    mean: float
    amplitude: float
    frequency: float


def extreme(values: Sequence[float], k: int) -> float:
    """The vertex of the parabola through three evenly spaced samples, of which the middle one is an extreme."""
    before, at, after = values[k - 1:k + 2]
    curvature = before - 2 * at + after
    return at - (after - before)**2 / (8 * curvature) if curvature else at


def periods(times: Sequence[float], values: Sequence[float]) -> list[tuple[int, int, float]]:
    """Each whole period's first and last sample and its duration, from where the signal rises through its mean."""
    late = values[len(values) // 2:]
    level = (max(late) + min(late)) / 2
    rises = [k for k in range(1, len(values) - 1) if values[k - 1] < level <= values[k]]
    exact = [times[k] - (times[k] - times[k - 1]) * (values[k] - level) / (values[k] - values[k - 1]) for k in rises]
    return [(rises[n], rises[n + 1], exact[n + 1] - exact[n]) for n in range(len(rises) - 1)]


def measure(values: Sequence[float], first: int, last: int, duration: float) -> Oscillation:
    """As Turek and Hron define them: from the maximum and the minimum of one period."""
    samples = range(first, last + 1)
    high = extreme(values, max(samples, key=values.__getitem__))
    low = extreme(values, min(samples, key=values.__getitem__))
    return Oscillation((high + low) / 2, (high - low) / 2, 1 / duration)
