# The control table: which search engine to try next. Metacat takes the first one in the
# list that has something it has not worked on before.
version: 1
rules:
  - name: new picks lead to more like them
    reason: Records that were just picked hold the best clues, whichever engine found them.
    when: {new_picks: yes}
    then: {try: [known item instantiator]}

  - name: start with the cheapest engine
    reason: A known item settles more, and costs less, than any subject search.
    when: {new_picks: no, last_engine: none}
    then: {try: [expert searcher, known item instantiator, keyword searcher, thesaurus browser]}

  - name: after known items, the searcher's words
    reason: When records lead nowhere new, the words may.
    when: {new_picks: no, last_engine: [known item instantiator, expert searcher]}
    then: {try: [keyword searcher, thesaurus browser]}

  - name: after the words, the thesaurus
    reason: The searcher may need headings that share no word with the query.
    when: {new_picks: no, last_engine: keyword searcher}
    then: {try: [thesaurus browser]}

  - name: after the thesaurus, its words
    reason: The thesaurus's terms are new words to search with.
    when: {new_picks: no, last_engine: thesaurus browser}
    then: {try: [keyword searcher, thesaurus browser]}

settings:
  - name: control.order
    reason: >-
      The order in which the other knowledge sources work within their stage of a turn.
      A shipped one that you leave out keeps its place. Any other comes last in its stage.
    value:
      - user model builder
      - task model builder
      - syntax reader
      - query repairer
      - intent reader
      - query reader
      - local word keeper
      - identifier reader
      - title reader
      - name reader
      - sense checker
      - second guesser
      - meaning matcher
      - sentence matcher
      - term expander
      - adviser
      - limiter
      - referee
      - topic reader
      - curator
      - judge
      - retriever
      - sentence retriever
      - collector
      - coordinator
      - word scorer
      - meaning scorer
      - heading scorer
      - sentence scorer
      - reading scorer
      - pearl grower
      - spreader
      - preference scorer
      - known title scorer
      - ranker
      - heading ranker
      - edition folder
      - facet counter

  - name: control.on_words
    reason: The engines to try when the searcher strikes a word, or asks to keep searching.
    value: [keyword searcher]

  - name: control.on_browse
    reason: The engines to try when the searcher asks for related headings.
    value: [thesaurus browser]

  - name: control.switched_off
    reason: Knowledge sources that are not to be used.
    value: []
