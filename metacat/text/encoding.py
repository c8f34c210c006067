"""Text from bytes, however the file was saved."""

import codecs
import io
import re
from typing import IO, TYPE_CHECKING, TextIO, cast

from metacat.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

SAMPLE_SIZE = 64 * 1024

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "mac_roman", "cp850", "cp1250")
_OTHER_SCRIPTS = ["cp1251", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256",
                  "cp932", "euc_jp", "gb18030", "big5", "cp949"]  # fmt: skip
_LEGACY_RUN = re.compile(rb"[\x80-\xff]{3,}")
_LEGACY_BYTE = re.compile(rb"[\x80-\xff]")
_COMMON_ACCENTS = "àáâãäåæçèéêëíîïñóôõöøùúüßÀÁÂÄÅÇÉÈÍÓÖØÚÜąćęłńśźżčěřšžůőűŁŚŻČŠŽ"
_UNLIKELY = re.compile(
    rf"[^\x00-\x7f{_COMMON_ACCENTS}‘’“”–—…«»©®°£€§¿¡\xa0]"  # a rare letter or symbol
    r"|(?<=[a-z])[À-ÞŁŚŻČŠŽ]"  # a capital inside a word
    r"|(?<=[A-Za-z])[‘“”…«»©®°£€§¿¡](?=[a-z])"  # punctuation inside a word
)


def decode_text(data: bytes, encoding: str = "") -> str:
    """The text of a whole file, without its byte-order mark. Line ends are left as they are."""
    return data.decode(detect_encoding(data, encoding), "metacat-western").lstrip("\ufeff")


def text_stream(stream: IO[bytes], encoding: str = "") -> TextIO:
    """Decode a stream as it is read, with every kind of line end turned into a newline."""
    head, whole = peek(stream)
    return io.TextIOWrapper(whole, detect_encoding(head, encoding), "metacat-western")


def peek(stream: IO[bytes], size: int = SAMPLE_SIZE) -> tuple[bytes, io.BufferedReader]:
    """The first bytes of a stream that may not seek, and a stream that starts over."""
    head = b""
    while len(head) < size and (more := stream.read(size - len(head))):
        head += more
    return head, io.BufferedReader(_Replay(head, stream), SAMPLE_SIZE)


def read_into(stream: IO[bytes], buffer: "WriteableBuffer") -> int:
    """Every binary stream has `readinto`, though `IO` does not say so."""
    return cast(io.BufferedIOBase, stream).readinto(buffer)


def detect_encoding(head: bytes, stated: str = "") -> str:
    """A byte-order mark decides, then the stated encoding, then the bytes themselves."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    if stated:
        return _checked(stated)
    even, odd = head[0:400:2], head[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return "utf-8" if is_mostly_utf8(head) else _legacy_encoding(head[: 16 * SAMPLE_SIZE])


def is_mostly_utf8(data: bytes) -> bool:
    """True despite a few damaged characters, or a last one cut short."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    return not damaged or len(text) - len(text.encode("ascii", "ignore")) >= 2 * damaged


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"{encoding!r} is not a text encoding: try utf-8, cp1252 or mac-roman"
        ) from None
    return encoding


def _legacy_encoding(data: bytes) -> str:
    """Latin scripts have an accent here and there; other scripts come in runs."""
    runs = _LEGACY_RUN.findall(data)
    if sum(map(len, runs)) > len(_LEGACY_BYTE.findall(data)) / 2:
        from charset_normalizer import from_bytes

        # Among much English, a few foreign words would not sway it.
        whole_lines = data.rpartition(b"\n")[0] or data
        words = b" ".join(word for word in whole_lines.split() if not word.isascii())
        if best := from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best():
            return best.encoding
    return min(_WESTERN, key=lambda name: len(_UNLIKELY.findall(data.decode(name, "replace"))))


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """A file can be ASCII for a long while before its first Windows accent."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("metacat-western", _as_western)


class _Replay(io.RawIOBase):
    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head = io.BytesIO(head)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        return self._head.readinto(buffer) or read_into(self._rest, buffer)
