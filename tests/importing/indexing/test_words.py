from hypothesis import given
from hypothesis import strategies as st

from metacat.importing.indexing.words import WordCache, Words

# Many of these share their first sixteen bytes, and some split a character there.
WORDS = st.builds(
    lambda length, end: "a" * length + end, st.integers(0, 17), st.text("bé水_", max_size=2)
)
TEXTS = st.lists(st.lists(WORDS, max_size=6).map(" ".join), min_size=1, max_size=4)


class Numbering(dict):
    def __missing__(self, word):
        self[word] = len(self)
        return self[word]


@given(st.lists(TEXTS, max_size=4))
def test_words_get_the_ids_that_looking_each_up_in_turn_gives(batches):
    cache, cached, plain = WordCache(), Numbering(), Numbering()
    for texts in batches:
        words = Words("\n".join(texts))
        found = zip(words.text.tolist(), cache.ids(words, cached.__getitem__).tolist(), strict=True)
        assert list(found) == [(n, plain[w]) for n, text in enumerate(texts) for w in text.split()]


def test_words_that_want_one_slot_keep_their_own_ids(monkeypatch):
    monkeypatch.setattr("metacat.importing.indexing.words._SLOT_BITS", 1)
    cache, numbering = WordCache(), Numbering()
    words = Words("ice floe sea lake ice berg sea")
    for _ in range(3):
        assert cache.ids(words, numbering.__getitem__).tolist() == [0, 1, 2, 3, 0, 4, 2]


def test_a_word_met_lately_is_not_looked_up_again():
    cache, asked = WordCache(), []
    cache.ids(Words("sea ice"), len)
    ids = cache.ids(Words("ice floes\nsea"), lambda word: asked.append(word) or 9)
    assert (ids.tolist(), asked) == ([3, 9, 3], ["floes"])
