# The user model: what a searcher is likely to know, and how much the screens explain.
# Where no rule applies, subject familiarity is medium and the other two are low.
version: 1
rules:
  - name: beginners are new to the subject
    reason: First- and second-year students have had little time in their field.
    when: {edu_level: [freshman, sophomore]}
    then: {subject_familiarity: low}

  - name: graduates know the subject
    reason: Graduate study brings a field's own vocabulary.
    when: {edu_level: [masters, doctoral]}
    then: {subject_familiarity: high}

  - name: faculty know the subject
    reason: Faculty members teach and publish in their field.
    when: {edu_level: faculty}
    then: {subject_familiarity: high}

  - name: information scientists know headings
    reason: Library and information science teaches subject headings.
    when: {edu_field: information science}
    then: {indexing_familiarity: high}

  - name: returning searchers know the basics
    reason: A few sessions are enough to learn the main commands.
    when: {sessions: 3 to 9}
    then: {system_familiarity: medium}

  - name: regular searchers know the system
    reason: After ten sessions the commands are familiar.
    when: {sessions: at least 10}
    then: {system_familiarity: high}

  - name: shorter hints for returning searchers
    reason: Somebody who knows the basics needs only reminders.
    when: {system_familiarity: medium}
    then: {detail: normal}

  - name: shorter hints for those who know headings
    reason: Somebody who knows subject headings need not be told what they are.
    when: {system_familiarity: low, indexing_familiarity: high}
    then: {detail: normal}

  - name: terse screens for returning indexers
    reason: Knowing both subject headings and the basics leaves little to explain.
    when: {system_familiarity: medium, indexing_familiarity: high}
    then: {detail: terse}

  - name: terse screens for regulars
    reason: Explanations get in the way of somebody who knows the system.
    when: {system_familiarity: high}
    then: {detail: terse}
