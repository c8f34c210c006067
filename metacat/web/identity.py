"""How a library presents itself: the `site` settings of its rules."""

from pathlib import Path
from typing import NamedTuple

from metacat.rules import Rulebook
from metacat.web.colours import Colour, read_colour
from metacat.web.templating import is_web_address

LOGO_TYPES = {
    ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif",
    ".webp": "image/webp", ".svg": "image/svg+xml",
}  # fmt: skip


class Identity(NamedTuple):
    name: str
    logo: Path | None
    colour: Colour | None
    ask: str
    examples: tuple[str, ...]
    faults: tuple[str, ...]
    """Why any of the settings is not in use."""


def read_identity(rules: Rulebook, rules_folder: Path | None) -> Identity:
    given = {name: rules.text(f"site.{name}") for name in ("logo", "colour", "ask")}
    logo, colour, ask = (
        _logo(given["logo"], rules_folder),
        read_colour(given["colour"]),
        given["ask"],
    )
    if not (is_web_address(ask) or ask.lower().startswith(("mailto:", "tel:"))):
        ask = ""
    checks = (
        ("logo", logo, f"a file in the rules folder that ends in {', '.join(LOGO_TYPES)}"),
        ("colour", colour, 'a colour such as "#7a1f2b"'),
        ("ask", ask, "an address that starts with https://, http://, mailto: or tel:"),
    )
    faults = tuple(
        f"The setting site.{name} is not in use: “{given[name]}” is not {wanted}."
        for name, value, wanted in checks
        if given[name] and not value
    )
    name = rules.text("site.name") or "Library catalog"
    return Identity(name, logo, colour, ask, rules.texts("site.examples"), faults)


def _logo(name: str, rules_folder: Path | None) -> Path | None:
    if not (name and rules_folder):
        return None
    folder = (rules_folder.parent if rules_folder.is_file() else rules_folder).resolve()
    try:
        path = (folder / name).resolve()
        is_fit = (
            path.is_relative_to(folder) and path.suffix.lower() in LOGO_TYPES and path.is_file()
        )
    except (OSError, ValueError):
        return None
    return path if is_fit else None
