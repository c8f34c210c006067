# The task model: consistency checks, form subdivisions, and how many records to aim for.
version: 1
rules:
  # Consistency. A warning is shown once and changes nothing.
  - name: dissertation by a beginner
    reason: First- and second-year students rarely write a thesis, so this may be a slip.
    when: {edu_level: [freshman, sophomore], purpose: dissertation}
    then:
      warn: A thesis is unusual in the first two years. If this is for a class, TAS changes it.

  - name: publication by a beginner
    reason: First- and second-year students rarely publish, so this may be a slip.
    when: {edu_level: [freshman, sophomore], purpose: research paper}
    then:
      warn: Publishing is unusual in the first two years. If this is for a class, TAS changes it.

  - name: proceedings for a beginner
    reason: Conference papers are written for specialists.
    when: {subject_familiarity: low, material: proceedings}
    then:
      warn: Proceedings assume you know the field. A textbook may be a better start; TAS changes it.

  - name: textbooks for research
    reason: Textbooks sum up settled knowledge and leave out current work.
    when: {purpose: [research paper, dissertation], material: textbook}
    then:
      warn: Textbooks leave out recent research. TAS lets you look at other material too.

  - name: very few records for a dissertation
    reason: A dissertation has to cover its literature.
    when: {purpose: dissertation, wanted: less than 5}
    then:
      warn: That is few records for a thesis. TAS lets you ask for more.

  # The type of material prefers headings with these form subdivisions.
  - name: proceedings are congresses
    reason: Catalogers mark conference proceedings with the subdivision Congresses.
    when: {material: proceedings}
    then: {form_subdivisions: [Congresses]}

  - name: journals are periodicals
    reason: Catalogers mark journals with the subdivision Periodicals.
    when: {material: journal}
    then: {form_subdivisions: [Periodicals]}

  - name: textbook subdivision
    reason: Catalogers mark textbooks with the subdivision Textbooks.
    when: {material: textbook}
    then: {form_subdivisions: [Textbooks]}

  - name: handbook subdivision
    reason: Catalogers mark handbooks and manuals with one shared subdivision.
    when: {material: handbook}
    then: {form_subdivisions: ["Handbooks, manuals, etc."]}

  - name: map subdivision
    reason: Catalogers mark maps and atlases with the subdivision Maps.
    when: {material: map}
    then: {form_subdivisions: [Maps]}

  # Recall is how complete a search should be; precision, how free of stray records.
  - name: scholars need everything
    reason: Research has to cite all that matters, and an expert can discard the rest.
    when: {subject_familiarity: high, purpose: [research paper, dissertation]}
    then: {recall: high, precision: low}

  - name: a dissertation covers its literature
    reason: A thesis needs full references, whoever writes it.
    when: {purpose: dissertation}
    then: {recall: high}

  - name: beginners need a few good records
    reason: Class work needs little, and a beginner finds it hard to judge what is relevant.
    when: {subject_familiarity: low, purpose: [class reading, class paper]}
    then: {recall: low, precision: high}

  - name: class reading should be on the point
    reason: Somebody reading for a class has no use for records at the edge of the topic.
    when: {purpose: class reading}
    then: {precision: high}

  # The target is the records wanted, times the recall factor, times the precision factor.
  - name: low recall halves the target
    reason: A few records will do.
    when: {recall: low}
    then: {recall_factor: 0.5}

  - name: medium recall keeps the target
    reason: The number asked for is about right.
    when: {recall: medium}
    then: {recall_factor: 1}

  - name: high recall doubles the target
    reason: A complete search has to look further.
    when: {recall: high}
    then: {recall_factor: 2}

  - name: low precision doubles the target
    reason: About half of the records will be discarded.
    when: {precision: low}
    then: {precision_factor: 2}

  - name: medium precision adds half
    reason: Some of the records will be discarded.
    when: {precision: medium}
    then: {precision_factor: 1.5}

  - name: high precision adds nothing
    reason: Nearly every record should be a good one.
    when: {precision: high}
    then: {precision_factor: 1}

  # Recency is a preference, and gives way to years that the searcher names.
  - name: class work in fast fields prefers recent records
    reason: Teaching material in computing and medicine dates quickly.
    when:
      edu_field: [computing, medicine]
      purpose: [class reading, class paper]
      year_from: unknown
      year_to: unknown
    then: {recency: 10}
