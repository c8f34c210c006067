# A broad topic is narrowed by heading and by year, and a step is taken back.
version: 1
date: 2026-01-12
page_size: 10
steps:
  # recorded step 1
  - command: FIND
    text: mathematics
    outcome:
      records: [stewart-1975, mac-lane-1986, russell-1919, davis-1981, hersh-1997, lang-1971,
        kline-1980, gowers-2002, devlin-1988, hogben-1936]
      headings: [Mathematics, Mathematics -- History, Mathematics -- Philosophy]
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
      records: [davis-1981, kline-1980, stillwell-1989, boyer-1968, bell-1937, kline-1972,
        dunham-1990, odifreddi-2004, stewart-2012, dunham-1999]
      headings: [Mathematics, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 4
  - command: ONLY
    text: 1990-
    outcome:
      records: [dunham-1990, stewart-2012, odifreddi-2004, dunham-1999, yandell-2002, joseph-1991]
      headings: [Mathematics, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 5
  - command: UNDO
    outcome:
      records: [davis-1981, kline-1980, stillwell-1989, boyer-1968, bell-1937, kline-1972,
        dunham-1990, odifreddi-2004, stewart-2012, dunham-1999]
      headings: [Mathematics, Mathematics -- Philosophy, Mathematics -- Popular works]
      screen: "results"
  # recorded step 6
  - command: QUIT
    outcome:
      screen: "goodbye"
