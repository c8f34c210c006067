# Words that the catalog does not know. `metacat report` turns them into see references.
version: 1
date: 2026-01-12
page_size: 10
steps:
  # recorded step 1
  - command: FIND
    text: number crunching
    outcome:
      records: [apostol-1976, hardy-1938, menninger-1969, journal-of-number-theory-1969,
        ireland-1982, maor-1994, knuth-1974, serre-1973, aigner-1998, du-sautoy-2003]
      headings: [Number theory, Analytic number theory, Algebraic number theory]
      screen: "results"
  # recorded step 2
  - command: SUB
    text: Numerical analysis
    outcome:
      records: [golub-1983, higham-1996, press-1986, trefethen-1997]
      screen: "results"
  # recorded step 3
  - command: FIND
    text: zebra husbandry
    outcome:
      screen: "results"
  # recorded step 4
  - command: FIND
    text: infosec
    outcome:
      screen: "results"
  # recorded step 5
  - command: FIND
    text: computer security
    outcome:
      records: [anderson-2001, schneier-1994, singh-1999, kahn-1967, blakley-1985, menezes-1997,
        zetter-2014, stoll-1989, hodges-1983, zuboff-2019]
      headings: [Computer security, Cryptography, Authentication]
      screen: "results"
  # recorded step 6
  - command: SEL
    records: [anderson-2001]
    outcome:
      records: [schneier-1994, singh-1999, zetter-2014, stoll-1989, kahn-1967, blakley-1985,
        menezes-1997, hodges-1983, sommerville-1982, zuboff-2019]
      headings: [Computer security, Authentication]
      screen: "results"
  # recorded step 7
  - command: QUIT
    outcome:
      records: [anderson-2001]
      screen: "goodbye"
