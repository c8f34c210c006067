"""MARC language codes, with their two-letter codes and English names."""

import re

from metacat.text.normalise import fold

# MARC code, ISO 639-1 code, name, and any other spellings.
_TABLE = """
afr af Afrikaans; alb sq Albanian,sqi; amh am Amharic; ang - Old English; ara ar Arabic;
arc - Aramaic; arm hy Armenian,hye; aze az Azerbaijani; baq eu Basque,eus; bel be Belarusian;
ben bn Bengali; bos bs Bosnian; bre br Breton; bul bg Bulgarian; bur my Burmese,mya;
cat ca Catalan; ceb - Cebuano; chi zh Chinese,zho,mandarin; chr - Cherokee; cze cs Czech,ces;
dan da Danish; dut nl Dutch,nld,nederlands,flemish; eng en English; enm - Middle English;
epo eo Esperanto; est et Estonian; fao fo Faroese; fin fi Finnish,suomi;
fre fr French,fra,francais; fro - Old French; fry fy Frisian; geo ka Georgian,kat;
ger de German,deu,deutsch,ngerman; gla gd Scottish Gaelic; gle ga Irish; glg gl Galician;
grc - Ancient Greek; gre el Greek,ell; guj gu Gujarati; hat ht Haitian Creole; hau ha Hausa;
haw - Hawaiian; heb he Hebrew; hin hi Hindi; hmn - Hmong; hrv hr Croatian; hun hu Hungarian;
ibo ig Igbo; ice is Icelandic,isl; iku iu Inuktitut; ilo - Iloko; ina ia Interlingua;
ind id Indonesian; ita it Italian,italiano; jpn ja Japanese; kan kn Kannada; kaz kk Kazakh;
khm km Khmer; kir ky Kyrgyz; kor ko Korean; kur ku Kurdish; lao lo Lao; lat la Latin;
lav lv Latvian; lit lt Lithuanian; mac mk Macedonian,mkd; mal ml Malayalam; mao mi Maori,mri;
mar mr Marathi; may ms Malay,msa; mlt mt Maltese; mon mn Mongolian; mul - Multiple languages;
nah - Nahuatl; nav nv Navajo; nep ne Nepali; nno nn Norwegian Nynorsk; nob nb Norwegian Bokmål;
non - Old Norse; nor no Norwegian,norsk; oci oc Occitan; ota - Ottoman Turkish; pan pa Panjabi;
per fa Persian,fas,farsi; pli pi Pali; pol pl Polish,polski; por pt Portuguese,portugues;
pus ps Pashto; que qu Quechua; rum ro Romanian,ron; rus ru Russian; san sa Sanskrit;
sin si Sinhalese; slo sk Slovak,slk; slv sl Slovenian; smo sm Samoan; som so Somali;
spa es Spanish,espanol; srp sr Serbian; swa sw Swahili; swe sv Swedish,svenska; syr - Syriac;
tam ta Tamil; tel te Telugu; tgk tg Tajik; tgl tl Tagalog,filipino; tha th Thai;
tib bo Tibetan,bod; tur tr Turkish; ukr uk Ukrainian; urd ur Urdu; uzb uz Uzbek;
vie vi Vietnamese; wel cy Welsh,cym; xho xh Xhosa; yid yi Yiddish; yor yo Yoruba; zul zu Zulu
"""
_ROWS = [row.split(maxsplit=2) for row in _TABLE.split(";")]
_NAMES = {code: names.split(",")[0].strip() for code, _, names in _ROWS}
_SHORT_CODES = {code: short for code, short, _ in _ROWS if short != "-"}
_CODES = {
    fold(spelling).strip(): code
    for code, short, names in _ROWS
    for spelling in (code, short, *names.split(","))
    if spelling != "-"
}
_NO_LANGUAGE = ("und", "zxx")


def language_code(text: str) -> str:
    """The MARC code for `fre`, `fr`, `fr-CA` or `French`; empty when it is none of these."""
    first = re.split(r"[-_;,/(]", fold(text))[0].strip()
    if first in _CODES:
        return _CODES[first]
    return first if re.fullmatch("[a-z]{3}", first) and first not in _NO_LANGUAGE else ""


def language_name(code: str) -> str:
    """The English name of a language, or the code itself for a rare one."""
    return _NAMES.get(language_code(code), code)


def language_tag(code: str) -> str:
    """The two-letter code that citation processors expect, if the language has one."""
    return _SHORT_CODES.get(code, code)
