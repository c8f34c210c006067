from metacat.text.memo import remembered


def test_a_result_is_worked_out_once_until_the_memory_fills(monkeypatch):
    monkeypatch.setattr("metacat.text.memo._MOST_HELD", 2)
    asked = []
    upper = remembered(lambda text: asked.append(text) or text.upper())
    assert "".join(map(upper, "ababca")) == "ABABCA"
    assert asked == list("abca")
