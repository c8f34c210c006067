version: 1
date: 2026-12-21
page_size: 10
user: {sessions: 0}
steps:
  # recorded step 1
  - command: GUIDE
    outcome:
      screen: "question"
  # recorded step 2
  - command: SET
    name: edu_level
    text: sophomore
    outcome:
      model: {edu_level: sophomore, subject_familiarity: low}
      screen: "question"
  # recorded step 3
  - command: SET
    name: edu_field
    text: humanities
    outcome:
      model: {edu_field: humanities}
      screen: "question"
  # recorded step 4
  - command: END
    outcome:
      screen: "known items"
  # recorded step 5
  - command: NON
    text: tides
    outcome:
      headings: [Tides, Navigation, Tides -- North Sea, Tides -- Tables]
      screen: "headings"
  # recorded step 6
  - command: SEL
    headings: [Tides]
    outcome:
      headings: [Tides, Navigation, Tides -- North Sea, Tides -- Tables]
      screen: "headings"
  # recorded step 7
  - command: END
    outcome:
      records: [tides-2, tides-1]
      headings: [Navigation]
      screen: "results"
  # recorded step 8
  - command: SEL
    records: [tides-2]
    outcome:
      records: [tides-1]
      headings: [Navigation, Tides -- Tables]
      screen: "results"
  # recorded step 9
  - command: FIND
    text: surf
    outcome:
      screen: "results"
  # recorded step 10
  - command: UNDO
    outcome:
      records: [tides-1]
      headings: [Navigation, Tides -- Tables]
      screen: "results"
  # recorded step 11
  - command: ONLY
    text: 1990-
    outcome:
      records: [tides-1]
      headings: [Navigation, Tides -- Tables]
      screen: "results"
  # recorded step 12
  - command: BRO
    outcome:
      headings: [Navigation, Ocean waves]
      screen: "headings"
  # recorded step 13
  - command: QUIT
    outcome:
      records: [tides-2]
      screen: "goodbye"
