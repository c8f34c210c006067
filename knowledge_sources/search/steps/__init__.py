"""The search steps. The ladder and the search trees are two orderings of these, in rules/."""

from functools import partial

from knowledge_sources.search.steps import entries, headings, names, records
from knowledge_sources.search.steps.step import Step
from metacat.blackboard.findings import Closeness
from metacat.catalog.conditions import Field

SAME, NEAR, LOOSE = Closeness.SAME, Closeness.NEAR, Closeness.LOOSE

STEPS = {
    "exact heading": Step(SAME, entries.exact_heading),
    "heading with variants": Step(SAME, entries.heading_with_variants),
    "see reference": Step(SAME, entries.see_reference),
    "see reference with variants": Step(SAME, entries.see_reference_with_variants),
    "initials": Step(SAME, entries.initials),
    "alphabetical": Step(NEAR, entries.alphabetical),
    "words in a main heading": Step(NEAR, headings.words_in_main),
    "words in a subdivided heading": Step(NEAR, headings.words_in_subdivided),
    "variants in a main heading": Step(NEAR, headings.variants_in_main),
    "variants in a subdivided heading": Step(NEAR, headings.variants_in_subdivided),
    "any variant in a heading": Step(LOOSE, headings.any_variant, needs_every_word=False),
    "words in a title": Step(LOOSE, records.words_in_title),
    "variants in a title": Step(LOOSE, partial(records.variants_in, Field.TITLE)),
    "any variant in a title": Step(LOOSE, records.any_variant_in_title, needs_every_word=False),
    "words in the subjects": Step(LOOSE, partial(records.variants_in, Field.SUBJECT)),
    "words in the record": Step(LOOSE, records.words_in_record),
    "name and topic in a heading": Step(NEAR, names.with_topic(headings.variants_in_subdivided, 1)),
    "surname and topic in a heading": Step(
        NEAR, names.with_topic(headings.variants_in_subdivided, 0)
    ),
    "name and topic in a record": Step(LOOSE, names.with_topic(records.words_in_record, 1)),
    "surname and topic in a record": Step(LOOSE, names.with_topic(records.words_in_record, 0)),
    "full name": Step(SAME, partial(names.named, None)),
    "first and last name": Step(SAME, partial(names.named, 1)),
    "surname": Step(NEAR, partial(names.named, 0)),
}
