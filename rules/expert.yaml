# Expert queries: `metacat query`, and QUERY in a session. See docs/query-language.md.
version: 1
settings:
  - name: expert.expand
    reason: An expert gets exactly the set that was asked for, unless they ask for more.
    value: none
    choices: [none, narrower, cost]

  - name: expert.ordered
    reason: Wars caused by crises are not crises caused by wars.
    value: yes

  - name: expert.preserve
    reason: >-
      Where another vocabulary has no equivalent of a heading, its narrower headings preserve
      precision and its broader ones preserve recall.
    value: precision
    choices: [precision, recall]

  # Expansion by cost. Step number i along a link costs i ** cost_growth times the link's cost.
  # A heading is added while its cheapest path is under the limit, and weighs 1 - cost / limit.
  - {name: expert.cost_limit, value: 4, least: 0.01,
     reason: How far expansion by cost goes.}
  - {name: expert.narrower_cost, value: 1, least: 0.01,
     reason: Nearly every record on a narrower heading is relevant.}
  - {name: expert.related_cost, value: 2.5, least: 0.01,
     reason: Only some records on a related heading are relevant.}
  - {name: expert.broader_cost, value: 3, least: 0.01,
     reason: Few records on a broader heading are relevant.}
  - {name: expert.cost_growth, value: 0, least: 0, most: 5,
     reason: Above 0 each step costs more than the one before.}

  - {name: expert.most_headings, value: 20000, least: 1,
     reason: A query that expands to more thesaurus terms than this is refused. No set is cut short.}
