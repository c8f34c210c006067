# What each kind of link costs the thesaurus browser. It follows cheap links first.
version: 1
settings:
  - name: browser.narrower
    reason: People ask more broadly than they mean, so narrower terms are tried first.
    value: 1
    least: 1

  - name: browser.related
    reason: Dearer than a narrower term, cheaper than a broader one.
    value: 2
    least: 1

  - name: browser.broader
    reason: A broader term is the likeliest to lead away from the topic.
    value: 3
    least: 1

  - name: browser.derived
    reason: A link derived from headings used together is weaker than any that a thesaurus states.
    value: 7
    least: 1

  - name: browser.derived_links
    reason: How many derived links a heading has. 0 switches them off.
    value: 8
    least: 0

  - name: browser.most_links
    reason: Terms further than this from where the search began are rarely wanted.
    value: 2
    least: 1
    most: 3

  - name: browser.links_followed
    reason: The most links followed from one term. It keeps a hub of thousands from slowing a turn.
    value: 200
    least: 10
