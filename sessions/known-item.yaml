# From one known book to more like it, and along its shelf.
version: 1
date: 2026-01-12
page_size: 10
steps:
  # recorded step 1
  - command: AUT
    text: knuth
    expect:
      records: [knuth-1973]
    outcome:
      records: [graham-1989, knuth-1984, knuth-1974, knuth-1973, knuth-1969, knuth-1968]
      screen: "results"
  # recorded step 2
  - command: SHOW
    records: [knuth-1973]
    outcome:
      headings: [Computer programming, Sorting (Electronic computers), Hashing (Computer science)]
      screen: "record"
  # recorded step 3
  - command: SEL
    records: [knuth-1973]
    outcome:
      records: [knuth-1968, knuth-1969, kernighan-1999, bentley-1986, dijkstra-1976, scott-2000,
        wexelblat-1981, nystrom-2021, sweigart-2015, hunt-1999]
      headings: [Computer programming, Sorting (Electronic computers), Hashing (Computer science)]
      screen: "results"
  # recorded step 4
  - command: SHELF
    records: [knuth-1973]
    outcome:
      records: [bryant-2003, knuth-1968, knuth-1969, knuth-1973, gray-1993, abelson-1985,
        abelson-1996, aho-1974, bentley-1986, brooks-1975]
      screen: "shelf"
  # recorded step 5
  - command: END
    outcome:
      records: [knuth-1968, knuth-1969, kernighan-1999, bentley-1986, dijkstra-1976, scott-2000,
        wexelblat-1981, nystrom-2021, sweigart-2015, hunt-1999]
      headings: [Computer programming, Sorting (Electronic computers), Hashing (Computer science)]
      screen: "results"
  # recorded step 6
  - command: QUIT
    outcome:
      records: [knuth-1973]
      screen: "goodbye"
