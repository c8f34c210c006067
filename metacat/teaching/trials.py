"""A change that has been tried, and not yet saved."""

from dataclasses import dataclass, field

from metacat.control.sources import SourceSet
from metacat.rules.model import Rule
from metacat.teaching.checking import Complaint
from metacat.teaching.drafts import draft_of
from metacat.teaching.effects import Effect
from metacat.teaching.folder import Change
from metacat.teaching.searches import Search, suited_to


@dataclass(frozen=True)
class Trial:
    change: Change
    complaints: list[Complaint]
    before: SourceSet
    after: SourceSet | None
    """None if the rules would not load."""
    effects: list[Effect] = field(default_factory=list)
    left_out: int = 0
    """How many past searches it was not tried on."""
    troubles: list[str] = field(default_factory=list)
    """Why some could not be read."""

    @property
    def identity(self) -> object:
        """The same for the same change to the same rules and catalog."""
        return self.change.key, self.before

    @property
    def faults(self) -> list[str]:
        return [complaint.message for complaint in self.complaints if complaint.is_fault]

    @property
    def warnings(self) -> list[str]:
        return [complaint.message for complaint in self.complaints if not complaint.is_fault]

    @property
    def rule(self) -> Rule | None:
        """The rule that it is about: as it would be or, if it goes, as it was."""
        rules = (
            r for sources in (self.after, self.before) if sources for r in sources.desk.rules.rules
        )
        return next((rule for rule in rules if rule.name == self.change.rule), None)

    @property
    def texts(self) -> set[str]:
        """The phrases and headings in the rules that come, go or change."""
        old, new = (
            {rule.name: draft_of(rule) for rule in sources.desk.rules.rules}
            for sources in (self.before, self.after or self.before)
        )
        drafts = (d for d in (*old.values(), *new.values()) if old.get(d.name) != new.get(d.name))
        return {text for draft in drafts for text in draft.texts}

    def showcase(self, search: Search) -> Search:
        """The search to compare before and after. The rule fills in what it leaves open."""
        rule, sources = self.rule, self.after or self.before
        return suited_to(rule, sources.desk.rules, search) if rule else search
