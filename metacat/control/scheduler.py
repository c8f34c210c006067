"""The control module: decides from the blackboard and the control table who works next."""

from metacat.blackboard import Blackboard, KnowledgeSource, Stage
from metacat.blackboard.board import Run
from metacat.control.sources import SourceSet


class Scheduler:
    def __init__(self, board: Blackboard, sources: SourceSet) -> None:
        self._board = board
        self._desk = sources.desk
        self._engines = {s.name: s for s in sources.active if s.stage is Stage.SEARCH}
        self._others = [source for source in sources.active if source.stage is not Stage.SEARCH]

    @property
    def last_engine(self) -> str:
        engines = [run.source for run in self._board.runs() if run.source in self._engines]
        return engines[-1] if engines else ""

    def settle(self, through: Stage = Stage.RANK) -> None:
        """In order, run each source whose input has changed since it last ran."""
        last_input = {run.source: run.input for run in self._board.runs()}
        for source in self._others:
            if source.stage > through:
                break
            wanted = source.wants(self._board)
            if wanted is not None and wanted != last_input.get(source.name):
                self._run(source, wanted)

    def next_engine(self, new_picks: bool = False) -> bool:
        """Run the control table's first engine with something untried. False if none has."""
        self.settle(Stage.UNDERSTAND)
        decision = self._desk.rules.next_engines(self.last_engine, new_picks)
        return any(self.try_engine(name, decision.rule) for name in decision.names)

    def try_engine(self, name: str, rule: str = "the searcher asked") -> bool:
        """Run one engine, unless it has nothing to work on or has worked on this before."""
        self.settle(Stage.UNDERSTAND)
        engine = self._engines.get(name)
        wanted = engine and engine.wants(self._board)
        tried = [run.input for run in self._board.runs() if run.source == name]
        if engine is None or wanted is None or wanted in tried:
            return False
        self._run(engine, wanted, rule)
        return True

    def _run(self, source: KnowledgeSource, wanted: object, rule: str = "") -> None:
        self._board.log.append(Run(source.name, wanted, rule))
        for post in source.run(self._board, self._desk):
            self._board.post(source.name, post)
