# When a word of a record counts: always, or only in the context that its cataloger gave it.
# Compare the modes with `metacat eval --coordination pre --coordination partial`.
version: 1
settings:
  - name: coordination.mode
    reason: >-
      post: every word counts by itself. partial: a subdivision counts when the query also has
      its main heading, and a cataloger's term when the query has all its dependencies.
      pre: a part of a heading counts only when the query has every part up to it, in that order.
    value: partial
    choices: [pre, post, partial]

  - name: coordination.out_of_context
    reason: >-
      What a subdivision still counts for without its main heading, as a share of a full match.
      That dependency is inferred. One that a cataloger wrote is absolute.
    value: 0.5
    least: 0
    most: 1

  - name: coordination.one_heading
    reason: A cataloger who put all the searcher's words into one heading meant them together.
    value: 1
    least: 0
