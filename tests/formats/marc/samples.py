"""Small MARC records, written in each serialisation without the code under test."""

import io
import json
from dataclasses import replace
from xml.sax.saxutils import escape

from metacat.formats import decode, export, read_stream
from metacat.formats.items import Problem, ReadOptions, Undecoded
from metacat.model import Record, Source

LEADER = "00000nam a2200000 a 4500"
MARC8_LEADER = "00000nam  2200000 a 4500"


def titled(number, title="Tides"):
    return [("001", str(number)), ("245", f"10$a{title}")]


def fixed_field(dates="s2001    ", codes=" " * 17, language="eng"):
    return "008", f"010101{dates}xxu{codes}{language} d"


def binary(fields, leader=LEADER):
    """Contents are text or bytes, with `$` for the subfield delimiter."""
    directory = body = b""
    for tag, content in fields:
        data = (content.encode() if isinstance(content, str) else content) + b"\x1e"
        data = data.replace(b"$", b"\x1f").replace(b"\x1b\x1f", b"\x1b$")
        directory += b"%s%04d%05d" % (tag.encode(), len(data), len(body))
        body += data
    base = 25 + len(directory)
    head = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}"
    return head.encode() + directory + b"\x1e" + body + b"\x1d"


def xml_record(fields, leader=LEADER, prefix=""):
    lines = [f"<{prefix}record>", f"<{prefix}leader>{leader}</{prefix}leader>"]
    for tag, content in fields:
        if tag < "010":
            lines.append(
                f'<{prefix}controlfield tag="{tag}">{escape(content)}</{prefix}controlfield>'
            )
            continue
        lines.append(f'<{prefix}datafield tag="{tag}" ind1="{content[0]}" ind2="{content[1]}">')
        for code, value in _subfields(content):
            lines.append(f'<{prefix}subfield code="{code}">{escape(value)}</{prefix}subfield>')
        lines.append(f"</{prefix}datafield>")
    return "\n".join([*lines, f"</{prefix}record>\n"])


def collection(*elements):
    return f'<collection xmlns="http://www.loc.gov/MARC21/slim">\n{"".join(elements)}</collection>'


def json_record(fields, leader=LEADER):
    def value(content):
        subfields = [dict([pair]) for pair in _subfields(content)]
        return {"ind1": content[0], "ind2": content[1], "subfields": subfields}

    written = [{tag: content if tag < "010" else value(content)} for tag, content in fields]
    return json.dumps({"leader": leader, "fields": written})


def mnemonic(fields, leader=LEADER):
    lines = [f"=LDR  {leader}"]
    for tag, content in fields:
        blanks = len(content) if tag < "010" else 2
        lines.append(f"={tag}  " + content[:blanks].replace(" ", "\\") + content[blanks:])
    return "\n".join(lines) + "\n\n"


def aleph(fields, number=1, leader=LEADER):
    lines = [f"LDR   L {leader.replace(' ', '^')}"]
    for tag, content in fields:
        if tag < "010":
            lines.append(f"{tag}   L {content.replace(' ', '^')}")
        else:
            lines.append(f"{tag}{content[:2]} L {content[2:].replace('$', '$$')}")
    return "".join(f"{number:09} {line}\n" for line in lines)


def items(data, **options):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return decoded(read_stream("export", stream, ReadOptions(**options)))


def decoded(found):
    return [each for i in found for each in (decode(i) if isinstance(i, Undecoded) else [i])]


def records(data, **options):
    """Without their sources, so that formats can be compared."""
    found = items(data, **options)
    return [replace(item, source=Source()) for item in found if isinstance(item, Record)]


def titles(data, **options):
    return [record.title for record in records(data, **options)]


def problems(data, **options):
    return [item for item in items(data, **options) if isinstance(item, Problem)]


def record_of(*fields, leader=LEADER):
    (record,) = records(binary(fields, leader))
    return record


def exported(format, *found, whole=True):
    out = io.BytesIO()
    export.write(format, [item for item in found if isinstance(item, Record)], out, whole=whole)
    return out.getvalue()


def _subfields(content):
    return [(piece[0], piece[1:]) for piece in content.split("$")[1:]]
