# A returning searcher walks the thesaurus: a see reference, its tree, then the browser.
version: 1
date: 2026-01-12
page_size: 10
user: {edu_field: information science, sessions: 4}
steps:
  # recorded step 1
  - command: FIND
    text: codebreaking
    expect:
      headings: [Cryptanalysis]
      model: {detail: terse}
    outcome:
      records: [kahn-1967, singh-1999, schneier-1994, menezes-1997, blakley-1985, anderson-2001]
      headings: [Cryptanalysis, Cryptography, Cryptography -- History]
      model: {edu_field: information science, sessions: 4, indexing_familiarity: high, system_familiarity: medium, detail: terse}
      screen: "results"
  # recorded step 2
  - command: TREE
    headings: [Cryptography]
    outcome:
      headings: [Computer science, Computer security, Cryptography,
        Data encryption (Computer science), Ciphers, Enigma cipher system, Cryptanalysis,
        Digital signatures, Public key cryptography, Number theory, Coding theory]
      screen: "tree"
  # recorded step 3
  - command: END
    outcome:
      records: [kahn-1967, singh-1999, schneier-1994, menezes-1997, blakley-1985, anderson-2001]
      headings: [Cryptanalysis, Cryptography, Cryptography -- History]
      screen: "results"
  # recorded step 4
  - command: BRO
    text: cryptography
    expect:
      headings: [Public key cryptography]
    outcome:
      headings: [Data encryption (Computer science), Cryptanalysis, Digital signatures,
        Public key cryptography, Ciphers, Number theory, Coding theory, Computer security,
        Enigma cipher system, "Numbers, Prime", Error-correcting codes (Information theory),
        Algebraic number theory, "Numbers, Complex", p-adic numbers, Surreal numbers]
      screen: "headings"
  # recorded step 5
  - command: SEL
    headings: [Public key cryptography]
    outcome:
      headings: [Data encryption (Computer science), Cryptanalysis, Digital signatures,
        Public key cryptography, Ciphers, Number theory, Coding theory, Computer security,
        Enigma cipher system, "Numbers, Prime", Error-correcting codes (Information theory),
        Algebraic number theory, "Numbers, Complex", p-adic numbers, Surreal numbers]
      screen: "headings"
  # recorded step 6
  - command: END
    outcome:
      records: [menezes-1997]
      headings: [Data encryption (Computer science), Cryptanalysis, Digital signatures]
      screen: "results"
  # recorded step 7
  - command: QUIT
    outcome:
      screen: "goodbye"
