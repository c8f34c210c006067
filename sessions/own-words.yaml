# A misspelled request in everyday words. The searcher asks why, then steers by picking.
version: 1
date: 2026-01-12
page_size: 10
steps:
  # recorded step 1
  - command: FIND
    text: books about artifical inteligence
    expect:
      headings: [Artificial intelligence]
    outcome:
      records: [artificial-intelligence-1970, winston-1977, russell-1995, nilsson-1980,
        bostrom-2014, pearl-1988, minsky-1986, hofstadter-1979, mccorduck-1979, weizenbaum-1976]
      headings: [Artificial intelligence, Machine learning, Expert systems (Computer science)]
      screen: "results"
  # recorded step 2
  - command: WHY
    records: [russell-1995]
    outcome:
      screen: "why"
  # recorded step 3
  - command: END
    outcome:
      records: [artificial-intelligence-1970, winston-1977, russell-1995, nilsson-1980,
        bostrom-2014, pearl-1988, minsky-1986, hofstadter-1979, mccorduck-1979, weizenbaum-1976]
      headings: [Artificial intelligence, Machine learning, Expert systems (Computer science)]
      screen: "results"
  # recorded step 4
  - command: SEL
    records: [dreyfus-1972, penrose-1989]
    outcome:
      records: [artificial-intelligence-1970, winston-1977, nilsson-1980, russell-1995,
        minsky-1986, pearl-1988, mccorduck-1979, bostrom-2014, weizenbaum-1976, christian-2020]
      headings: [Artificial intelligence, Artificial intelligence -- Philosophy, Consciousness]
      screen: "results"
  # recorded step 5
  - command: REJ
    records: [nilsson-1980]
    outcome:
      records: [minsky-1986, artificial-intelligence-1970, winston-1977, russell-2020,
        russell-1919, bostrom-2014, weizenbaum-1976, pearl-1988, mccorduck-1979, christian-2020]
      headings: [Artificial intelligence, Artificial intelligence -- Philosophy, Consciousness]
      screen: "results"
  # recorded step 6
  - command: QUIT
    outcome:
      records: [dreyfus-1972, penrose-1989]
      screen: "goodbye"
