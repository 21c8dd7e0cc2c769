"""A program's time within a window."""

import struct
import sys

from ._errors import Error

_EPSILON = sys.float_info.epsilon

# A window this long has no end.
UNBOUNDED = 1e300


class WindowTime:
    """Sums steps so that their round-off neither adds a step to a window nor loses one."""

    def __init__(self, start: float, size: float, open_ended: bool = False) -> None:
        self.start = start
        self.size = size
        self.open_ended = open_ended  # Whether the next step ends the window, which may be as long as its size.
        self._scale = size if size < UNBOUNDED else 0.0
        self.elapsed = 0.0
        self._compensation = 0.0
        self._resolution = 8 * _EPSILON * (abs(start) + self._scale)
        # A read this close to a sample's time gives the sample.
        self.sample_tolerance = 1e-12 * self._scale + self._resolution

    def remaining(self) -> float:
        return self.size - self.elapsed if self.size < UNBOUNDED else sys.float_info.max

    def offset(self, relative_time: float) -> float:
        """The time since the window's start of a read."""
        offset = self.elapsed + relative_time
        if relative_time >= 0 and offset <= self.size:
            return offset
        tolerance = self._round_off(relative_time)
        if not -tolerance <= relative_time <= self.remaining() + tolerance:
            raise Error(f"read_data at the relative time {relative_time!r} is outside the window:"
                        f" from t = {self.start + self.elapsed!r} it may be 0 to {self.remaining()!r}")
        return min(max(offset, 0.0), self.size)

    def ends_window(self, step: float) -> bool:
        """Whether this step is the window's last. Raises if it is not positive or too long."""
        if not step > 0:
            raise Error(f"advance needs a positive step, not {step!r}")
        if self.open_ended and step >= UNBOUNDED:
            raise Error("advance needs a step of the program's own choice, since its steps are the windows: the case"
                        ' has time.window-from, or <time-window-size method="first-participant">')
        tolerance = self._round_off(step)
        if step > self.remaining() + tolerance:
            raise Error(f"advance by {step!r} from t = {self.start + self.elapsed!r} passes the window's end;"
                        f" take at most get_max_time_step_size(), which is {self.remaining()!r}")
        return self.remaining() - step <= min(tolerance, step / 2)

    def advance(self, step: float) -> None:
        """Kahan's summation."""
        corrected = step - self._compensation
        total = self.elapsed + corrected
        self._compensation = (total - self.elapsed) - corrected
        self.elapsed = total

    def _round_off(self, time: float) -> float:
        """The round-off that is tolerated, which is larger if the program seems to count in single precision."""
        single = abs(time) < 1e38 and struct.unpack("f", struct.pack("f", time))[0] == time
        return (2e-7 if single else 1e-9) * self._scale + self._resolution
