# A broad topic is narrowed by heading and by year, and a step is taken back.
version: 1
date: 2026-01-12
page_size: 10
steps:
  # recorded step 1
  - command: FIND
    text: mathematics
    outcome:
      records: [stewart-1975, mac-lane-1986, lang-1971, courant-1941, hersh-1997, aleksandrov-1963,
        gowers-2002, annals-of-mathematics-1884, steen-1978, kline-1980]
      headings: [Mathematics, Algebra, Calculus]
      screen: "results"
  # recorded step 2
  - command: NAR
    expect:
      screen: "narrowing"
    outcome:
      screen: "narrowing"
  # recorded step 3
  - command: SEL
    headings: [Mathematics -- History]
    outcome:
      records: [davis-1981, kline-1980, boyer-1968, stillwell-1989, bell-1937, kline-1972,
        odifreddi-2004, joseph-1991, dunham-1990, stewart-2012]
      headings: [Mathematics, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 4
  - command: ONLY
    text: 1990-
    outcome:
      records: [odifreddi-2004, joseph-1991, dunham-1990, stewart-2012, yandell-2002, dunham-1999]
      headings: [Mathematics, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 5
  - command: UNDO
    outcome:
      records: [davis-1981, kline-1980, boyer-1968, stillwell-1989, bell-1937, kline-1972,
        odifreddi-2004, joseph-1991, dunham-1990, stewart-2012]
      headings: [Mathematics, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 6
  - command: QUIT
    outcome:
      screen: "goodbye"
