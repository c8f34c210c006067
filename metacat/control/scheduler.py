"""The control module: decides from the blackboard and the control table who works next."""

import logging
from collections import Counter
from collections.abc import Iterable
from time import perf_counter

from metacat.blackboard import Blackboard, Desk, KnowledgeSource, Stage
from metacat.blackboard.board import blamed_on
from metacat.blackboard.in_force import desk_for
from metacat.control import budget
from metacat.control.sources import SourceSet

MOST_RUNS = 8
"""How often one source may run while the board settles. Sources that undo each other stop here."""

_log = logging.getLogger(__name__)


class Scheduler:
    def __init__(self, board: Blackboard, sources: SourceSet) -> None:
        self._board = board
        self._sources = sources
        self._engines = {s.name: s for s in sources.active if s.stage is Stage.SEARCH}
        self._others = [source for source in sources.active if source.stage is not Stage.SEARCH]

    @property
    def _desk(self) -> Desk:
        return desk_for(self._board, self._sources.desk)

    @property
    def last_engine(self) -> str:
        engines = [run.source for run in self._board.runs() if run.source in self._engines]
        return engines[-1] if engines else ""

    def settle(self, through: Stage = Stage.RANK) -> None:
        """Run the earliest source whose input has changed, again and again until there is none."""
        sources = [source for source in self._others if source.stage <= through]
        inputs = {run.source: run.input for run in self._board.runs()}
        runs = Counter[str]()
        place = 0
        while place < len(sources):
            source, place = sources[place], place + 1
            with blamed_on(source.name):
                wanted = source.wants(self._board)
                if wanted is None or wanted == inputs.get(source.name):
                    continue
            inputs[source.name] = wanted
            runs[source.name] += 1
            if runs[source.name] > MOST_RUNS:
                _log.warning("The knowledge source “%s” never settles, so it waits.", source.name)
                self._board.begin_run(source.name, wanted)
            elif self._run(source, wanted):
                place = 0

    def next_engine(self, new_picks: bool = False) -> bool:
        """Run the control table's first engine with something untried. False if none has."""
        decision = self._desk.rules.next_engines(self.last_engine, new_picks)
        return self._first_untried(decision.names, decision.rule)

    def engine_for(self, request: str) -> bool:
        """The same for the engines that the setting `control.{request}` names."""
        setting = f"control.{request}"
        return self._first_untried(self._desk.rules.texts(setting), setting)

    def _first_untried(self, names: Iterable[str], rule: str) -> bool:
        self.settle(Stage.UNDERSTAND)
        for engine in filter(None, map(self._engines.get, names)):
            tried = [run.input for run in self._board.runs() if run.source == engine.name]
            with blamed_on(engine.name):
                wanted = engine.wants(self._board)
                is_untried = wanted is not None and wanted not in tried
            if is_untried:
                self._run(engine, wanted, rule)
                return True
        return False

    def _run(self, source: KnowledgeSource, wanted: object, rule: str = "") -> bool:
        """Whether it posted anything."""
        budget.check()
        self._board.begin_run(source.name, wanted, rule)
        start, posts = perf_counter(), 0
        with blamed_on(source.name):
            for post in source.run(self._board, self._desk):
                self._board.post(source.name, post)
                posts += 1
        # What was typed and found stays out of the log: `replay --trace` shows that.
        _log.debug("%s: %d posted in %.1f ms", source.name, posts, 1000 * (perf_counter() - start))
        return posts > 0
