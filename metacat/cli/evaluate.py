"""eval: whether a change to the rules helped."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from dataclasses import asdict
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli import options
from metacat.cli.printing import say
from metacat.errors import InputError

if TYPE_CHECKING:
    from metacat.evaluation.measures import Figures
    from metacat.rules import Rulebook

_CHART_WIDTH = 50
_file = click.Path(dir_okay=False, path_type=Path)


@click.command("eval")
@click.option("--topics", required=True, type=_file, help="Lines of an id, a tab and a query.")
@click.option("--qrels", required=True, type=_file, help="Lines of TOPIC 0 RECORD_ID GRADE.")
@click.option("--without", metavar="SOURCE", multiple=True, help="Switch off a knowledge source.")
@click.option("--strategy", metavar="NAME", multiple=True, help="Repeat it to compare strategies.")
@click.option("--coordination", metavar="MODE", multiple=True, help="Repeat it to compare modes.")
@click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Change a setting.")
@click.option(
    "--runs",
    "runs_folder",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write a TREC run file for each system here.",
)
@options.json_option
@options.catalog_option
@options.rules_option
def evaluate(
    topics: Path,
    qrels: Path,
    without: tuple[str, ...],
    strategy: tuple[str, ...],
    coordination: tuple[str, ...],
    settings: tuple[str, ...],
    runs_folder: Path | None,
    as_json: bool,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Measure ranking on judged topics, with a simulated searcher.

    \b
    Examples:
      metacat eval --topics topics.tsv --qrels qrels.txt
      metacat eval --topics topics.tsv --qrels qrels.txt --without "pearl grower"
    """
    from metacat.control.sources import load_sources
    from metacat.evaluation import baselines, runs
    from metacat.evaluation.judgments import read_judgments, read_topics
    from metacat.evaluation.measures import measure, trec_lines
    from metacat.rules import load_rules

    judgments, asked = read_judgments(qrels), read_topics(topics)
    queries = {
        topic: query
        for topic, query in asked.items()
        if any(grade > 0 for grade in judgments.get(topic, {}).values())
    }
    if not queries:
        raise InputError(f"No topic of {topics} has a relevant record in {qrels}.")
    if left_out := [topic for topic in asked if topic not in queries]:
        say(
            f"Left out, as {qrels} gives them no relevant record: {', '.join(left_out)}",
            to_stderr=True,
        )
    rules = load_rules(rules_folder)
    changed = rules.with_settings(
        {name: value for name, _, value in (s.partition("=") for s in settings)}
    )
    off = [
        *changed.texts("control.switched_off"),
        *(re.sub("[_-]", " ", n.lower()) for n in without),
    ]
    changed = changed.with_settings({"control.switched_off": off})
    systems: list[tuple[str, runs.System, Rulebook]] = [
        ("implicit AND", baselines.implicit_and, rules),
        ("BM25", baselines.bm25, rules),
        *((n, runs.simulated_session, r) for n, r in _variants(changed, strategy, coordination)),
    ]
    figures = []
    with options.opened_catalog(catalog_folder) as catalog:
        if not any(catalog.number_of(i) for topic in queries for i in judgments[topic]):
            raise InputError(f"{qrels} names no record of the catalog in {catalog.folder}.")
        if load_sources(catalog, rules).desk.meaning.has_records:
            systems.insert(2, ("hybrid", baselines.hybrid, rules))
        for name, system, sources in [(n, s, load_sources(catalog, r)) for n, s, r in systems]:
            hidden = not sys.stderr.isatty()
            with click.progressbar(queries, label=name, file=sys.stderr, hidden=hidden) as bar:
                done = {topic: system(sources, queries[topic], judgments[topic]) for topic in bar}
            figures.append(measure(name, done, judgments))
            if runs_folder:
                runs_folder.mkdir(parents=True, exist_ok=True)
                tag = re.sub(r"\W+", "-", name.lower())
                (runs_folder / f"{tag}.run").write_text("".join(trec_lines(tag, done)), "utf-8")
    if as_json:
        report = {"topics": len(queries), "systems": [asdict(found) for found in figures]}
        click.echo(json.dumps(report, indent=2))
    else:
        _print_report(figures, len(queries))


def _variants(
    rules: Rulebook, strategies: tuple[str, ...], modes: tuple[str, ...]
) -> Iterator[tuple[str, Rulebook]]:
    for strategy, mode in product(strategies or [""], modes or [""]):
        asked = {"search.strategy": strategy, "coordination.mode": mode}
        changes = {name: value for name, value in asked.items() if value}
        yield " ".join(["Metacat", *changes.values()]), rules.with_settings(changes)


def _print_report(figures: list[Figures], topic_count: int) -> None:
    width = max(len(found.system) for found in figures) + 2
    click.echo(f"{f'{topic_count} topics':{width}}  nDCG@10    MAP  found")
    for found in figures:
        click.echo(
            f"{found.system:{width}}{found.ndcg_at_10:9.3f}{found.map:7.3f}{found.found:7.1f}"
        )
    click.echo("\nRecall after each screen of ten")
    for found in figures:
        say(found.system)
        for screen, recall in enumerate(found.recall_by_screen, start=1):
            click.echo(
                f"  {screen} {'█' * round(recall * _CHART_WIDTH):·<{_CHART_WIDTH}} {recall:4.0%}"
            )
