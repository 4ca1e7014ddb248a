"""The involute function. `inv` and `arc_inv` work in radians, their public twins in degrees."""

import math

from geomgen.errors import InputError
from geomgen.inputs.values import parse_angle, parse_number

_SERIES_BELOW = 0.01  # radians; tan a − a loses its digits to cancellation there


def inv(angle: float) -> float:
    """tan a − a."""
    if abs(angle) < _SERIES_BELOW:
        return angle**3 / 3 + 2 * angle**5 / 15 + 17 * angle**7 / 315
    return math.tan(angle) - angle


def arc_inv(value: float) -> float:
    """The angle whose involute is `value`, which is not negative."""
    # Both guesses lie above the root, from where Newton's steps fall steadily onto it.
    angle = min(math.cbrt(3 * value), math.atan(value + math.pi / 2))
    while angle > 0 and (step := (inv(angle) - value) / math.tan(angle) ** 2) > 1e-15 * angle:
        angle -= step
    return angle


def involute(angle: float | str) -> float:
    """Work out the involute function, inv a = tan a − a.

    Args:
        angle: The angle in degrees, between -90 and 90. Text such as "14 1/2" works too.

    Returns:
        The function's value, which is an angle in radians.

    Example:
        >>> import geomgen
        >>> round(geomgen.involute(20), 7)
        0.0149044
    """
    degrees = parse_angle(angle)
    if not -90 < degrees < 90:
        raise InputError.of(
            "involute-angle-out-of-range",
            "The involute function needs an angle between -90 and 90 degrees, not {angle:g}.",
            angle=degrees,
        )
    return inv(math.radians(degrees))


def inverse_involute(value: float | str) -> float:
    """Find the angle that has a given involute function.

    Args:
        value: The function's value, as in a table of involutes.

    Returns:
        The angle in degrees, with the sign of the value.

    Example:
        >>> import geomgen
        >>> round(geomgen.inverse_involute(0.0149044), 4)
        20.0
    """
    number = parse_number(value)
    return math.copysign(math.degrees(arc_inv(abs(number))), number)
