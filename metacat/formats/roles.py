"""The roles of the people in a record, under one English name each."""

import re

from metacat.text.memo import remembered
from metacat.text.normalise import fold

# The role, then its MARC 21 code, its UNIMARC code, and other spellings.
_TABLE = """
author: aut, 070, joint author, coauthor, co-author, auth, verfasser, verfasserin,
  auteur, autor;
creator: cre; composer: cmp, 230, komponist; artist: art, 040; photographer: pht, 600;
cartographer: ctg, 180; director: drt, 300, fmd, film director, direction;
interviewee: ive, 460;
editor: edt, 340, ed, eds, edc, joint ed, joint editor, editor of compilation, 651, hrsg, hg,
  herausgeber, herausgeberin, editeur scientifique, dir;
compiler: com, 220, comp, joint comp;
translator: trl, 730, tr, trans, transl, ubers, ubersetzer, ubersetzerin, traducteur, trad;
illustrator: ill, 440, illus, illustrateur; narrator: nrt, 550; performer: prf, 590;
actor: act, 005; singer: sng, 721; musician: mus, 545; conductor: cnd, 250; producer: pro, 630;
adapter: adp, 010; screenwriter: aus, 690; lyricist: lyr, 520; colorist: clr; engraver: egr, 350;
commentator: cmm, 210; contributor: ctb, 205, collaborator; other: oth, 570;
writer of introduction: win, aui, 080, author of introduction; writer of preface: wpr;
writer of afterword: aft, 075; degree supervisor: dgs, ths, 727, thesis advisor;
degree granting institution: dgg, 295;
issuing body: isb, 475, issuing agency; sponsor: spn, 723, sponsoring body;
publisher: pbl, 650; printer: prt, 610; distributor: dst, 310;
former owner: fmo, 390, vorbesitzer, ancien possesseur; owner: own, current owner; donor: dnr, 320;
depositor: dpt; binder: bnd, 110; bookseller: bsl, 160; inscriber: ins; annotator: ann, 020;
signer: sgn, 720; dedicatee: dte, 280; honoree: hnr, 420
"""
_ROLES = {
    spelling.strip(): role.strip()
    for role, _, spellings in (row.partition(":") for row in _TABLE.split(";"))
    for spelling in (role, *spellings.split(","))
}


def known_role(text: str) -> str:
    """The role that a relator term, code or address stands for. Empty if it is not in the table."""
    return _ROLES.get(fold(text).rpartition("/")[2].strip(" .,;:()[]"), "")


@remembered
def roles_in(text: str) -> tuple[str, ...]:
    """`ed. and tr.` is two. A term that is not in the table stays as it is."""
    parts = (part.strip(" .,;:()[]") for part in re.split(r"[,;$]| and | & ", text.lower()))
    return tuple(known_role(part) or part for part in parts if part)
