"""Screens that ask something: the first prompt, the interview and the paper's menus."""

from dataclasses import dataclass, replace

from metacat.control.screen import (
    GO_BACK,
    NEXT_PAGE,
    OPENING,
    Action,
    Answer,
    Choice,
    Screen,
    Section,
    actions,
)
from metacat.control.views.items import heading_section, paged, record_section
from metacat.control.workspace import View, Workspace
from metacat.text.wording import counted

_HELP_PAGE = 18
_EFFORTS = {
    "high": "as much as can be found",
    "medium": "a fair spread",
    "low": "a few good ones",
}
_KNOWN_ITEM_CHOICES = (
    ("AUT", "I know an author, an editor or an organisation"),
    ("TIL", "I know a title"),
    ("A-T", "I know both the author and the title"),
    ("NUM", "I know a call number or an ISBN"),
    ("NON", "None of these: search by subject"),
)
_COMBINATIONS = (
    ("rank", "Records under any of them; those with more come first"),
    ("and", "Only records under all of them"),
    ("or", "Records under any of them, equally"),
)


@dataclass(frozen=True, kw_only=True)
class Start(View):
    def screen(self, work: Workspace) -> Screen:
        if not work.board.citations.selected:
            return OPENING
        return replace(
            OPENING, actions=actions("AUT", "TIL", "RES", "SAVE", "UNDO", "HELP", "QUIT")
        )


@dataclass(frozen=True, kw_only=True)
class Ask(View):
    """Waits for some words, which complete `answer`."""

    question: str
    answer: Answer
    prompt: str = ""
    is_fleeting = True

    def screen(self, work: Workspace) -> Screen:
        return Screen("ask", self.question, prompt=self.prompt, on_text=self.answer)


@dataclass(frozen=True, kw_only=True)
class Help(View):
    lines: tuple[tuple[str, str], ...]
    is_fleeting = True

    def screen(self, work: Workspace) -> Screen:
        lines, page, pages = paged(self.lines, self.page, _HELP_PAGE)
        return Screen(
            "help",
            "Commands",
            facts=tuple(lines),
            default=NEXT_PAGE if page < pages else GO_BACK,
            page=page,
            pages=pages,
        )


@dataclass(frozen=True, kw_only=True)
class Interview(View):
    """The first of the questions that are left."""

    slots: tuple[str, ...]

    def screen(self, work: Workspace) -> Screen:
        is_opening = len(work.views) == 1
        captions = {"END": "skip the rest", "UNDO": "previous question"} if is_opening else {}
        question = next(q for q in work.desk.rules.questions if q.slot == self.slots[0])
        choices = tuple(
            Choice(choice.label, Answer("SET", str(choice.value), question.slot))
            for choice in question.choices
        )
        return Screen(
            "question",
            question.text,
            sections=(Section("", choices),) if choices else (),
            actions=actions("END", "UNDO", "HELP", **captions),
            default=Action(Answer("SET", name=question.slot), "skip this"),
            on_text=Answer("SET", name=question.slot),
        )


@dataclass(frozen=True, kw_only=True)
class KnownItems(View):
    def screen(self, work: Workspace) -> Screen:
        choices = tuple(Choice(label, Answer(code), code) for code, label in _KNOWN_ITEM_CHOICES)
        return Screen(
            "known items",
            "Do you know a good book already? I can find more like it.",
            sections=(Section("", choices),),
            actions=actions("TAS", "RES", "HELP"),
            default=Action(Answer("NON"), "search by subject"),
        )


@dataclass(frozen=True, kw_only=True)
class Task(View):
    def screen(self, work: Workspace) -> Screen:
        user, task = work.board.user, work.board.task
        stated = {**user.stated, **task.stated}
        if task.year_from or task.year_to:
            stated["years"] = f"{task.year_from or ''}-{task.year_to or ''}"
        choices = tuple(
            Choice(q.text, Answer("TAS", name=q.slot), detail=f"→ {labels.get(said, said)}")
            for q in work.desk.rules.questions
            for labels, said in [(dict(q.choices), str(stated.get(q.slot, "not answered")))]
        )
        preferred = [*task.form_subdivisions]
        preferred += [f"the last {task.recency} years"] if task.recency else []
        facts = (
            ("Looking for", f"{_EFFORTS[task.recall]}: about {counted(task.target)}"),
            ("Preferring", "; ".join(preferred) or "nothing in particular"),
        )
        return Screen(
            "task",
            "You and your task",
            notes=task.cautions,
            facts=facts,
            sections=(Section("", choices),),
            actions=actions("END", "HELP"),
        )


@dataclass(frozen=True, kw_only=True)
class Combining(View):
    def screen(self, work: Workspace) -> Screen:
        terms = work.board.terms
        choices = tuple(
            Choice(label, Answer("CON", mode), mode.upper(), "(now)" * (mode == terms.combination))
            for mode, label in _COMBINATIONS
        )
        yours = heading_section(work, "Your headings", terms.selected)
        return Screen(
            "combining",
            "How should your headings combine?",
            sections=(Section("", choices), *([yours] if yours.items else [])),
            actions=actions(*(["UNS"] if yours.items else []), "END", "HELP"),
        )


@dataclass(frozen=True, kw_only=True)
class Enough(View):
    def screen(self, work: Workspace) -> Screen:
        choices = (
            Choice("Yes, finish", Answer("QUIT"), "YES"),
            Choice("No, keep searching", Answer("END"), "NO"),
        )
        return Screen(
            "enough",
            f"You have picked {counted(len(work.board.citations.selected))}. Is that enough?",
            default=Action(Answer("END"), "keep searching"),
            sections=(Section("", choices),),
            actions=actions("RES", "SAVE", "HELP"),
        )


@dataclass(frozen=True, kw_only=True)
class Goodbye(View):
    def screen(self, work: Workspace) -> Screen:
        picked = work.board.citations.selected
        title = f"You picked {counted(len(picked))}" if picked else "Goodbye."
        return Screen("goodbye", title, sections=(record_section(work, "", picked),))
