"""Short names for vocabularies, equal to their MARC source codes where they have one."""

import re
from functools import lru_cache

_KNOWN = {
    "id.loc.gov/authorities/subjects": "lcsh",
    "id.loc.gov/authorities/childrenssubjects": "lcshac",
    "id.loc.gov/authorities/genreforms": "lcgft",
    "id.loc.gov/authorities/names": "naf",
    "id.loc.gov/authorities/demographicterms": "lcdgt",
    "id.loc.gov/authorities/performancemediums": "lcmpt",
    "id.loc.gov/vocabulary/graphicmaterials": "lctgm",
    "id.loc.gov/vocabulary/ethnographicterms": "afset",
    "id.nlm.nih.gov/mesh": "mesh",
    "id.worldcat.org/fast": "fast",
    "lod.nal.usda.gov/nalt": "nal",
    "zbw.eu/stw": "stw",
    "yso.fi/onto/yso": "yso",
    "yso.fi/onto/ysa": "ysa",
    "yso.fi/onto/allars": "allars",
    "d-nb.info/gnd": "gnd",
    "data.bnf.fr": "ram",
    "purl.org/bncf": "nsbncf",
    "datos.bne.es": "embne",
    "id.ndl.go.jp/auth/ndlsh": "ndlsh",
    "id.kb.se/term/sao": "sao",
    "vocab.getty.edu/aat": "aat",
    "vocab.getty.edu/tgn": "tgn",
    "aims.fao.org/aos/agrovoc": "agrovoc",
    "eurovoc.europa.eu": "eurovoc",
    "vocabularies.unesco.org/thesaurus": "unescot",
    "metadata.un.org/thesaurus": "unbist",
    "eionet.europa.eu/gemet": "gemet",
    "homosaurus.org": "homoit",
    "wikidata.org": "wikidata",
}
_LC_NUMBERS = {"sh": "lcsh", "sj": "lcshac", "gf": "lcgft", "dg": "lcdgt", "mp": "lcmpt"}
_LC_FOLDERS = {
    "sh": "subjects", "sj": "childrensSubjects", "gf": "genreForms", "dg": "demographicTerms",
    "mp": "performanceMediums", "n": "names", "nb": "names", "no": "names", "nr": "names",
}  # fmt: skip

_PROTOCOL = re.compile(r"^[a-z]+:(?://)?(?:www\.)?")
_OLD_LC_ADDRESS = re.compile(r"id\.loc\.gov/authorities/([a-z]{2})\d")
_FILLER = re.compile(
    r"concepts?|(?:concept)?schemes?|descriptors?|terms?|id|ns|skos|core|onto|ontology|resource"
    r"|vocab(?:s|ulary|ularies)?|thesaurus|authorit(?:y|ies)|data|v?[\d.-]+"
)

BASE = "http://relative.invalid/"
"""What relative addresses are resolved against. It is never contacted."""


def name_for(uri: str, scheme_uri: str = "") -> str:
    """The vocabulary of the concept at `uri`, which may say that it is in `scheme_uri`."""
    if old := _OLD_LC_ADDRESS.search(uri):
        return _LC_NUMBERS.get(old[1], "lcsh")
    namespace = uri[: max(map(uri.rfind, "/#:")) + 1]
    if namespace.endswith("//"):
        namespace = uri
    return _known(namespace) or _known(scheme_uri) or _derived(scheme_uri or namespace)


def lc_address(control_number: str) -> str:
    """Where the Library of Congress publishes an authority record such as 'sh 85118553'."""
    number = re.fullmatch(r"([a-z]{1,2})\d{8,10}", control_number.replace(" ", ""))
    if not number or number[1] not in _LC_FOLDERS:
        return ""
    return f"http://id.loc.gov/authorities/{_LC_FOLDERS[number[1]]}/{number[0]}"


@lru_cache(maxsize=1024)
def _known(address: str) -> str:
    place = _PROTOCOL.sub("", address.lower()).replace("#", "/") + "/"
    return next((name for start, name in _KNOWN.items() if place.startswith(start + "/")), "")


@lru_cache(maxsize=1024)
def _derived(address: str) -> str:
    """The last telling part of the path or, failing that, of the host."""
    relative = address.startswith(BASE)
    host, *path = re.split(r"[/#:]", _PROTOCOL.sub("", address.lower()))
    parts = [*([] if relative else host.split(".")[:-1] or [host]), *path]
    names = [re.sub(r"\.\w+$", "", part) for part in parts]
    return next((name for name in reversed(names) if name and not _FILLER.fullmatch(name)), "")
