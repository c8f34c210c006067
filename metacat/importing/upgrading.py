"""What a record of format 1 needs, once, so that it is known again when its file comes back."""

from metacat.catalog.copies import ID_SUFFIX, MADE_ID, Entry
from metacat.importing.identity import (
    Aliases,
    earlier_name,
    names_of,
    number_name,
    scoped,
    with_suffix,
)
from metacat.model import Record
from metacat.text.normalise import key


def keep_its_id(record: Record, entry: Entry, aliases: Aliases) -> None:
    """Ids were made from descriptions that are read better now, so today they would differ.

    The record is as read from its source bytes today.
    """
    names = names_of(record)
    if names.by_bytes:
        aliases.give(scoped(entry.source, names.by_bytes), "earlier", entry.id)
    for alias in names.aliases:
        aliases.give(scoped(entry.source, alias), "record", entry.id)
    if names.system_number:
        aliases.give(number_name(scoped(entry.source, names.system_number)), "number", entry.id)
    today = scoped(entry.source, names.id)
    if ID_SUFFIX.search(entry.id):
        today = with_suffix(today, key(record.title))
    elif not MADE_ID.fullmatch(entry.given_id):
        return
    if today != entry.id:
        aliases.give(earlier_name(today), "earlier", entry.id)
