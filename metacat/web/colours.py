"""A library's colour, adjusted until text in it meets WCAG's contrast on light and dark pages."""

import re
from colorsys import hls_to_rgb, rgb_to_hls

Colour = tuple[int, int, int]

_LIGHT_CARD, _DARK_CARD = (0xFF, 0xFF, 0xFF), (0x1D, 0x22, 0x26)
# WCAG asks for 4.5. The rest allows for the tinted grounds that links also stand on.
_CONTRAST_ON_LIGHT, _CONTRAST_ON_DARK = 6.0, 8.5
_STEPS = 50


def read_colour(text: str) -> Colour | None:
    """From three or six hexadecimal digits, with or without `#`."""
    if not (match := re.fullmatch("#?((?:[0-9a-f]{3}){1,2})", text.strip().lower())):
        return None
    digits = match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1])
    red, green, blue = bytes.fromhex(digits)
    return red, green, blue


def stylesheet(colour: Colour) -> str:
    light = _legible(colour, _LIGHT_CARD, _CONTRAST_ON_LIGHT, towards=0)
    dark = _legible(colour, _DARK_CARD, _CONTRAST_ON_DARK, towards=1)
    return (
        f":root {{ --accent: #{bytes(light).hex()}; }}\n"
        "@media screen and (prefers-color-scheme: dark) "
        f"{{ :root {{ --accent: #{bytes(dark).hex()}; }} }}\n"
    )


def contrast(one: Colour, other: Colour) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _legible(colour: Colour, ground: Colour, least: float, towards: float) -> Colour:
    """Its lightness moves towards 0 or 1, and it loses any glare. The hue stays the library's."""
    hue, lightness, saturation = rgb_to_hls(*(channel / 255 for channel in colour))

    def shade(step: int) -> Colour:
        moved = lightness + (towards - lightness) * step / _STEPS
        red, green, blue = hls_to_rgb(hue, moved, min(saturation, 1 - step / _STEPS))
        return round(255 * red), round(255 * green), round(255 * blue)

    return next(each for each in map(shade, range(_STEPS + 1)) if contrast(each, ground) >= least)


def _luminance(colour: Colour) -> float:
    shares = (channel / 255 for channel in colour)
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
