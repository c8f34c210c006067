version: 1
rules:
  - name: surf
    reason: Searchers say surf.
    when: {typed: [surf, breakers]}
    then: {see: Ocean waves}
  - name: our word for lighthouses
    reason: The museum asked for it.
    when: {heading: Lighthouses}
    then: {show_as: Sea lights}
  - name: tide tables
    reason: The newest are not in the catalog.
    when: {topic: tides}
    then: {advise: This year's tide tables are at the desk.}
  - name: journals last
    reason: They are kept off site.
    when: {material: journal}
    then: {boost: -0.3}
  - name: the old shelf list
    reason: It had its own terms.
    when: {term: pilotage}
    then: {query: "subject:Navigation"}
  - name: nurses need everything
    reason: They write reviews.
    when: {edu_field: nursing}
    then: {recall: high}
  - name: headings only
    reason: For teaching.
    when: {strategy: teaching, shape: [one word, several words]}
    then: {steps: [exact heading, see reference, words in a main heading]}
  - name: the thesaurus twice
    reason: Ours is good.
    when: {new_picks: no, last_engine: thesaurus browser}
    then: {try: [thesaurus browser, keyword searcher]}
questions:
  - name: edu_field
    add_choices:
      - nursing: Nursing and midwifery
stop_words:
  add: [introduction]
request_phrases:
  add: [have you got]
