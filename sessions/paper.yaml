# The session in section 4 of Chen (1992), on the sample catalog. A business student wants
# college mathematics textbooks. The headings for her own word lead to none; the thesaurus does.
version: 1
date: 1990-06-01
page_size: 10
steps:
  # recorded step 1
  - command: GUIDE
    outcome:
      screen: "question"
  # recorded step 2
  - command: SET
    name: edu_level
    text: masters
    outcome:
      model: {edu_level: masters, subject_familiarity: high}
      screen: "question"
  # recorded step 3
  - command: SET
    name: edu_field
    text: business
    outcome:
      model: {edu_field: business}
      screen: "question"
  # recorded step 4
  - command: SET
    name: purpose
    text: other
    outcome:
      model: {purpose: other}
      screen: "question"
  # recorded step 5
  - command: SET
    name: material
    text: textbook
    outcome:
      model: {material: textbook, form_subdivisions: Textbooks}
      screen: "question"
  # recorded step 6
  - command: SET
    name: years
    text: 1973-1989
    outcome:
      model: {year_from: 1973, year_to: 1989}
      screen: "question"
  # recorded step 7
  - command: SET
    name: wanted
    text: "50"
    expect:
      screen: "known items"
    outcome:
      model: {wanted: 50, target: 75}
      screen: "known items"
  # recorded step 8
  # She knows no book to start from.
  - command: NON
    outcome:
      screen: "ask"
  # recorded step 9
  - command: NON
    text: mathematics
    expect:
      headings: [Mathematics]
    outcome:
      headings: [Mathematics, Mathematics -- History, Mathematics -- Philosophy,
        Mathematics -- Popular works, Mathematics -- Study and teaching (Higher),
        Mathematics -- Study and teaching, Mathematics -- 1961-,
        "Mathematics -- Problems, exercises, etc.", "Mathematics -- Handbooks, manuals, etc.",
        Mathematics -- Study and teaching (Elementary), Mathematics -- China,
        Mathematics -- Congresses, Algebra, Calculus, Geometry]
      screen: "headings"
  # recorded step 10
  # Which three she picked is our choice.
  - command: SEL
    headings: [Mathematics, Mathematics -- Study and teaching (Higher),
      "Mathematics -- Problems, exercises, etc."]
    outcome:
      headings: [Mathematics, Mathematics -- History, Mathematics -- Philosophy,
        Mathematics -- Popular works, Mathematics -- Study and teaching (Higher),
        Mathematics -- Study and teaching, Mathematics -- 1961-,
        "Mathematics -- Problems, exercises, etc.", "Mathematics -- Handbooks, manuals, etc.",
        Mathematics -- Study and teaching (Elementary), Mathematics -- China,
        Mathematics -- Congresses, Algebra, Calculus, Geometry]
      screen: "headings"
  # recorded step 11
  - command: END
    expect:
      screen: "results"
    outcome:
      records: [steen-1981, kline-1977, larson-1983, steen-1978, davis-1981, stewart-1975,
        mac-lane-1986, devlin-1988, kline-1980, stillwell-1989]
      headings: [Mathematics -- History, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 12
  # Leaving the records without a pick calls in the thesaurus browser.
  - command: END
    expect:
      headings: [Algebra, Arithmetic, Calculus, Geometry, Trigonometry]
    outcome:
      headings: [Algebra, Calculus, Geometry, Probabilities, Trigonometry, Arithmetic,
        Number theory, "Mathematics, Ancient", Game theory, "Logic, Symbolic and mathematical",
        Mathematical recreations, Dynamics, Topology, Mathematical analysis, Discrete mathematics]
      screen: "headings"
  # recorded step 13
  - command: SEL
    headings: [Algebra, Arithmetic, Calculus, Geometry, Trigonometry]
    outcome:
      headings: [Algebra, Calculus, Geometry, Probabilities, Trigonometry, Arithmetic,
        Number theory, "Mathematics, Ancient", Game theory, "Logic, Symbolic and mathematical",
        Mathematical recreations, Dynamics, Topology, Mathematical analysis, Discrete mathematics]
      screen: "headings"
  # recorded step 14
  - command: END
    expect:
      screen: "results"
    outcome:
      records: [simmons-1981, simmons-1985, thomas-1979, anton-1980, hungerford-1974, martin-1982,
        jacobs-1979, jacobs-1974, herstein-1975, lial-1977]
      headings: [Probabilities, Number theory, "Mathematics, Ancient"]
      screen: "results"
  # recorded step 15
  - command: SEL
    records: [simmons-1981, simmons-1985, jacobs-1974, thomas-1979, hungerford-1974, jacobs-1979,
      anton-1980, lial-1977, larson-1985, keedy-1983, aufmann-1978, lang-1987]
    outcome:
      records: [jacobson-1974, stewart-1987, jacobson-1980, herstein-1975, berger-1987, keedy-1976,
        marsden-1985, keedy-1974, childs-1979, keisler-1976]
      headings: [Algebra -- Textbooks, Calculus -- Textbooks, Geometry -- Textbooks]
      screen: "results"
  # recorded step 16
  - command: QUIT
    outcome:
      records: [simmons-1981, simmons-1985, jacobs-1974, thomas-1979, hungerford-1974, jacobs-1979,
        anton-1980, lial-1977, larson-1985, keedy-1983, aufmann-1978, lang-1987]
      screen: "goodbye"
