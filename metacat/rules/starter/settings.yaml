# yaml-language-server: $schema=rules.schema.json
# Numbers and word lists. `metacat rules list` shows every setting, with its value.
#
# To use a sample, delete the # at the start of each of its lines, and nothing else.
version: 1
settings:

# Make the thesaurus browser slower to offer narrower terms.
#  - name: browser.narrower
#    value: 2

# Stop words are ignored in a search.
stop_words:
#  add: [introduction]
#  remove: [over]

# Request phrases are ways of asking that are no part of the topic.
request_phrases:
#  add: [have you got]
