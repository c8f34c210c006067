# yaml-language-server: $schema=rules.schema.json
# What your library knows and the catalog does not.
#
# A line that starts with # is ignored. To use a sample, delete the # at the start of each
# of its lines, and nothing else: the spaces matter. Then run `metacat rules check`.
version: 1
rules:

# A synonym, or see reference: from what people type to the catalog's heading.
#  - name: number crunching
#    reason: Students use this phrase for numerical analysis.
#    when:
#      typed: [number crunching, numerics]
#    then:
#      see: Numerical analysis

# A replacement: screens show the new heading, and both find the records.
#  - name: computers, plainly
#    reason: Nobody has called them electronic digital computers for decades.
#    when:
#      heading: Electronic digital computers
#    then:
#      show_as: Digital computers

# A boost lifts records with a heading, of a type, or both. 1 is strong; below 0 demotes.
#  - name: books before other material
#    reason: Most of our searchers want something to borrow.
#    when:
#      material: book
#    then:
#      boost: 0.2

# Advice is shown beside the results for a topic.
#  - name: law desk
#    reason: Law reports are not in this catalog.
#    when:
#      topic: [case law, law reports]
#    then:
#      advise: For case law, ask at the law desk.

# A pin puts records first for a topic, and `hide:` in its place leaves them out. Any rule may
# have dates: `from:` and `until:`, as year-month-day, go beside `reason:`.
#  - name: algorithms reserve
#    reason: The set text for this term.
#    when:
#      topic: algorithms
#    then:
#      pin: knuth-1968

# A term mapping turns a term of another vocabulary into an expert query.
#  - name: algebra and coding
#    reason: A partner library has one term where we have two.
#    when:
#      term: Algebra and coding
#    then:
#      query: algebra OR coding

# Examples say what should happen. `metacat rules test` runs them.
examples:

#  - name: number crunching leads to numerical analysis
#    given:
#      typed: number crunching
#    expect:
#      see: Numerical analysis
