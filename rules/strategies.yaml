# The order of the keyword searcher's steps. It stops at the first step that gives headings
# with records; KEEP goes on to the next.
version: 1
rules:
  - name: a person
    reason: Middle names and initials fail more searches than they help, so they go first.
    when: {shape: person}
    then:
      steps: [full name, first and last name, surname, words in the record]

  - name: a person and a topic
    reason: Look for both in one heading, then in one record, with less of the name each time.
    when: {shape: person and topic}
    then:
      steps:
        - name and topic in a heading
        - surname and topic in a heading
        - name and topic in a record
        - surname and topic in a record

  - name: the ladder
    reason: Chen's ten levels, from the most credible to the least.
    when: {strategy: ladder, shape: [one word, several words]}
    then:
      steps:
        - exact heading                     # level 1
        - heading with variants             # level 2
        - see reference                     # level 3
        - see reference with variants       # level 4
        - initials
        - words in a main heading           # level 5
        - words in a subdivided heading
        - variants in a main heading        # level 6
        - variants in a subdivided heading
        - any variant in a heading          # level 7
        - words in a title                  # level 8
        - variants in a title               # level 9
        - any variant in a title            # level 10

  - name: the tree for one word
    reason: A single word that is no heading is often the beginning of one.
    when: {strategy: trees, shape: one word}
    then:
      steps:
        - exact heading
        - heading with variants
        - see reference
        - see reference with variants
        - initials
        - alphabetical
        - variants in a title
        - words in the subjects
        - words in the record

  - name: the tree for several words
    reason: Controlled vocabulary first, free text after.
    when: {strategy: trees, shape: several words}
    then:
      steps:
        - exact heading
        - heading with variants
        - see reference
        - see reference with variants
        - alphabetical
        - variants in a main heading
        - variants in a subdivided heading
        - variants in a title
        - words in the subjects
        - words in the record

settings:
  - name: search.strategy
    reason: Which ordering of the steps to use.
    value: ladder

  - name: search.headings_per_step
    reason: The most headings that one step gives for one part of a query.
    value: 10
    least: 1

  - name: search.subdivisions_offered
    reason: The most subdivided forms offered with a matched heading. MAP shows them all.
    value: 15
    least: 0

  - name: search.headings_offered
    reason: The most headings offered from picked records, or in one concept group.
    value: 30
    least: 1

  - name: reading.well_used
    reason: A heading needs this many records before its initials stand for it.
    value: 5
    least: 1

  - name: reading.initials_share
    reason: >-
      When records use the letters themselves, this share of those records must have the
      heading before the letters are taken as its initials.
    value: 0.1
    least: 0
    most: 1
