from dataclasses import replace
from datetime import date

from metacat.blackboard import Blackboard, Post


def test_the_frames_start_with_the_papers_defaults():
    board = Blackboard(date(1992, 1, 1))
    user, task = board.user, board.task
    familiarity = (user.subject_familiarity, user.indexing_familiarity, user.system_familiarity)
    assert familiarity == ("medium", "low", "low")
    assert (task.recall, task.precision) == ("medium", "medium")


def test_a_change_is_logged_and_can_be_rolled_back():
    board = Blackboard(date(1992, 1, 1))
    board.post("reader", Post(replace(board.query, titles=("It",)), "read", "typed"))
    (change,) = board.log
    assert (change.source, change.post.step, change.slots) == ("reader", "read", ["query.titles"])
    board.roll_back(0)
    assert (board.query.titles, board.log) == ((), [])


def test_why_gives_only_the_reasons_that_still_stand():
    board = Blackboard(date(1992, 1, 1))
    for source, reason in (("a", "old"), ("b", "other"), ("a", "new")):
        board.begin_run(source, reason)
        board.post(source, Post(board.citations, "score", reasons=lambda _, text=reason: [text]))
    assert board.why(1) == ["new", "other"]
    board.begin_search()
    assert board.why(1) == []
