# How records are put in order. A record that matches the query best scores about 1 for its
# words; the other weights are on that scale. Measure a change with `metacat eval`.
version: 1
settings:
  - {name: ranking.candidates, value: 150, least: 20,
     reason: How many records each index look-up brings to be scored.}

  - {name: ranking.title_word, value: 2, least: 0,
     reason: What a word in the title counts for.}
  - {name: ranking.heading_word, value: 2, least: 0,
     reason: What a word in a heading or an uncontrolled term counts for.}
  - {name: ranking.major_heading_word, value: 4, least: 0,
     reason: What a word counts for in a heading that the cataloger marked as primary.}
  - {name: ranking.other_word, value: 1, least: 0,
     reason: What a word counts for anywhere else.}
  - {name: ranking.variant, value: 0.5, least: 0, most: 1,
     reason: "A word with another ending than was typed counts for this share: AID is not AIDS."}

  - {name: ranking.matched_heading, value: 0.75, least: 0, most: 1,
     reason: "A matched or narrower heading stands in for a word, at this share of a full match."}
  - {name: ranking.alike_heading, value: 0.4, least: 0, most: 1,
     reason: The same for a heading that is only close in meaning. Keep it below a real word.}
  - {name: ranking.narrower_depth, value: 3, least: 0, most: 10,
     reason: How many levels of narrower terms stand in for a heading.}
  - {name: ranking.exact_heading, value: 0.3, least: 0,
     reason: A record with the very heading and few others is a general work on the subject.}
  - {name: ranking.whole_query, value: 0.15, least: 0,
     reason: Records that are about the whole query come before those that only come close.}
  - {name: ranking.whole_query_in_title, value: 0.6, least: 0,
     reason: "Among those, a title that says so is the likeliest to treat the topic as a whole."}
  - {name: ranking.general_work, value: 0.3, least: 0,
     reason: "On a broad topic, what a record gains for having its heading undivided, and no other."}
  - {name: ranking.spread, value: 0.75, least: 0,
     reason: "On a broad topic, what a record loses for being just like one above it."}
  - {name: ranking.chosen_heading, value: 6, least: 0,
     reason: A heading that the searcher chose says more than anything inferred.}

  - {name: ranking.pearls, value: 7, least: 1,
     reason: "Before any pick, this many of the best matches serve as examples."}
  - {name: ranking.best_matches, value: 4, least: 0,
     reason: The weight of likeness to those examples.}
  - {name: ranking.best_matches_of_heading, value: 0.35, least: 0, most: 1,
     reason: "Its share when the query is one word or heading. That marks out the topic already, and more
       would fill the screen with one corner of it."}
  - {name: ranking.picks, value: 8, least: 0,
     reason: The weight of likeness to the picked records.}
  - {name: ranking.rejections, value: 8, least: 0,
     reason: The weight of likeness to the rejected records. It is taken off.}
  - {name: ranking.heading_share, value: 0.3, least: 0, most: 1,
     reason: The share of headings in the likeness of two records. The rest is words.}

  - {name: ranking.wanted_material, value: 2, least: 0,
     reason: The wanted type of material gains this share of its score.}
  - {name: ranking.recent, value: 0.2, least: 0,
     reason: "Where the task prefers recent work, that gains this share of its score."}

  - {name: meaning.weight, value: 0.5, least: 0,
     reason: The weight of a record's closeness in meaning to the query.}
  - {name: meaning.near_word_cosine, value: 0.3, least: 0, most: 1,
     reason: A word closer than this to a query word counts as part of a match. 1 switches it off.}
  - {name: meaning.heading_cosine, value: 0.55, least: 0, most: 1,
     reason: A heading must be this close to be offered for its meaning.}
  - {name: meaning.word_cosine, value: 0.4, least: 0, most: 1,
     reason: Each typed word must also be this close to one of that heading's words.}
  - {name: meaning.headings, value: 2, least: 0,
     reason: The most headings offered for their meaning.}

  - {name: meaning.model_weight, value: 0.6, least: 0,
     reason: The weight of the sentence model's opinion of a record.}
  - {name: meaning.heading_weight, value: 0.75, least: 0,
     reason: What a record gains under a heading that means much the same as the whole query.}
  - {name: meaning.picks, value: 4, least: 0,
     reason: The weight of its opinion that a record is like the picked ones.}
  - {name: meaning.rejections, value: 0.5, least: 0,
     reason: "Beside those picks, the share that the rejected records count against."}
  - {name: meaning.candidates, value: 100, least: 0,
     reason: How many of the nearest records the model brings to be scored.}
  - {name: meaning.record_cosine, value: 0.25, least: 0, most: 1,
     reason: A record must be this close to be brought for its meaning alone.}
  - {name: meaning.offered_cosine, value: 0.4, least: 0, most: 1,
     reason: A heading must be this close to the whole query to be offered.}
  - {name: meaning.answering_cosine, value: 0.58, least: 0, most: 1,
     reason: And this close for its records to count as found.}

  - {name: meaning.model, value: "",
     reason: "For a catalog that has not run `metacat learn`: a folder with a sentence model in ONNX form."}
  - {name: meaning.reread, value: 100, least: 10,
     reason: How many of the leading records that model reads in each search. Each takes milliseconds.}
