# Local knowledge depends on the collection, so all of this is switched off. To use a rule,
# write its name and `enabled: yes` in your own rules folder.
version: 1
rules:
  - name: undocumented immigrants
    reason: Many libraries find the old heading demeaning, and older records still carry it.
    enabled: no
    when: {heading: Illegal aliens}
    then: {show_as: Undocumented immigrants}

  - name: noncitizens
    reason: Many libraries find the old heading demeaning, and older records still carry it.
    enabled: no
    when: {heading: Aliens}
    then: {show_as: Noncitizens}

  - name: enslaved persons
    reason: The new heading names people first, and their condition second.
    enabled: no
    when: {heading: Slaves}
    then: {show_as: Enslaved persons}
