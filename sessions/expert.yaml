# An exact Boolean query, then a topic under the search trees strategy.
version: 1
date: 2026-01-12
page_size: 10
strategy: trees
steps:
  # recorded step 1
  - command: QUERY
    text: "subject:Algebra AND year:[1960 TO 1990] NOT title:linear"
    expect:
      records: [herstein-1975]
    outcome:
      records: [lang-1987, waerden-1983, simmons-1981, jacobson-1980, childs-1979, jacobs-1979,
        herstein-1975, hungerford-1974, jacobson-1974, lang-1965]
      screen: "results"
  # recorded step 2
  - command: FIND
    text: graph theory
    expect:
      records: [bondy-1976]
    outcome:
      records: [harary-1969, bondy-1976, bollobas-1985, sedgewick-1983, wilson-2002, sowa-1984,
        carter-2009, journal-of-number-theory-1969, sipser-1997, hatcher-2002]
      headings: [Graph theory, Combinatorial analysis, Discrete mathematics]
      screen: "results"
  # recorded step 3
  - command: QUIT
    outcome:
      screen: "goodbye"
