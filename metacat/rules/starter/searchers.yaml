# yaml-language-server: $schema=rules.schema.json
# What Metacat asks your searchers, and what it concludes from the answers.
#
# To use a sample, delete the # at the start of each of its lines, and nothing else.
# `metacat rules slots` shows all that a rule can test and set.
version: 1
rules:

# A rule of your own.
#  - name: law students need everything
#    reason: Missing one authority can sink an argument.
#    when:
#      edu_field: law
#    then:
#      recall: high

# Change a shipped rule by using its name, which `metacat rules list` shows.
#  - name: high recall doubles the target
#    then:
#      recall_factor: 3

# Switch a shipped rule off.
#  - name: textbooks for research
#    enabled: no

questions:

# Add a choice to a question, as `value: Label`. Your rules can then test the value.
#  - name: edu_field
#    add_choices:
#      - nursing: Nursing and midwifery

# Stop asking a question.
#  - name: years
#    enabled: no

examples:

#  - name: a law student gets a thorough search
#    given:
#      edu_field: law
#    expect:
#      recall: high
