# What the shipped rules should conclude. `metacat rules test` runs these.
version: 1
examples:
  - name: somebody who says nothing gets the defaults
    expect:
      subject_familiarity: medium
      indexing_familiarity: low
      system_familiarity: low
      detail: full
      recall_factor: 1
      precision_factor: 1.5
      warn: no

  - name: a professor's paper aims at four times the records wanted
    given: {edu_level: faculty, purpose: research paper}
    expect: {recall_factor: 2, precision_factor: 2}

  - name: a freshman's class paper aims at half
    given: {edu_level: freshman, purpose: class paper}
    expect: {subject_familiarity: low, recall_factor: 0.5, precision_factor: 1}

  - name: a freshman's dissertation is questioned
    given: {edu_level: freshman, purpose: dissertation}
    expect: {fires: dissertation by a beginner}

  - name: a doctoral student's is not
    given: {edu_level: doctoral, purpose: dissertation, material: proceedings}
    expect: {warn: no, form_subdivisions: Congresses}

  - name: what the searcher says stands
    given: {edu_level: faculty, purpose: research paper, recall: low}
    expect: {recall_factor: 0.5}

  - name: screens grow terser with use
    given: {sessions: 10}
    expect: {system_familiarity: high, detail: terse}

  - name: a library student is told less about headings
    given: {edu_field: information science}
    expect: {indexing_familiarity: high, detail: normal}

  - name: named years replace the preference for recent records
    given: {edu_field: computing, purpose: class paper, year_from: 1973, year_to: 1989}
    expect: {recency: none}
