"""Areas measured by hand on a chart recorder (ISO 7941, 8.4.3.1)."""

from math import isfinite

from analysis.errors import InputError

SIGNAL = "recorder"  # The name of the signal that holds such areas.


def recorder_area(height: float, half_height_width: float, attenuation: float = 1.0) -> float:
    """Height × width at half height, brought to an attenuation of 1. Any units do, if all peaks share them.

    >>> recorder_area(80, 2.5, attenuation=64)
    12800.0
    """
    area = height * half_height_width * attenuation
    if not (isfinite(area) and height >= 0 and attenuation > 0 and (half_height_width > 0 or height == 0)):
        raise InputError("A peak's height cannot be negative, and its width and attenuation must be more than zero.")
    return abs(area)
