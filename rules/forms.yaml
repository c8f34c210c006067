# Words that ask for a form or an audience. They are read so only beside a topic, and only where
# the catalog has that topic in that form. A form that starts with "not" is one to leave out.
version: 1
rules:
  - name: a request for books for the young
    reason: Books for the young are marked as juvenile. Books about them are under Children.
    when:
      asks_for: [for children, for kids, for young readers, for young people, for teens, for
                 teenagers, for boys, for girls, "children's", "kids'",
                 childrens, juvenile, young adult]
    then:
      form: [Juvenile]

  - name: a request for memoirs
    reason: Catalogers file people's own accounts under several forms.
    when:
      asks_for: [memoirs, memoir, reminiscences, autobiography, autobiographies, eyewitness
                 accounts, first hand accounts, firsthand accounts, personal
                 accounts]
    then:
      form: [Personal narratives, Autobiographies, Diaries, Biography]

  - name: a request for lives
    reason: A life is marked by a form subdivision or a code.
    when:
      asks_for: [biography, biographies, life story, life stories]
    then:
      form: [Biography, Biographies]

  - name: a request for letters
    reason: The catalog's word is Correspondence.
    when:
      asks_for: [letters, correspondence]
    then:
      form: [Correspondence]

  - name: a request for maps
    reason: A map is a form, and seldom has the word in its title.
    when:
      asks_for: [map, maps, atlas, atlases]
    then:
      form: [Maps, Atlases]

  - name: a request for pictures
    reason: The catalog's words are Pictorial works and Photographs.
    when:
      asks_for: [pictures, photos, photographs, images]
    then:
      form: [Pictorial works, Photographs]

  - name: a request for fact
    reason: Catalogers mark fiction, and leave all else unmarked.
    when:
      asks_for: [nonfiction, non-fiction, non fiction]
    then:
      form: [not Fiction, not Stories]

  - name: a request for fiction
    reason: The catalog's word is Fiction.
    when:
      asks_for: [novels, novel about, fiction, stories about, stories]
    then:
      form: [Fiction, Stories]

  - name: a request for poems
    reason: The catalog's word is Poetry.
    when:
      asks_for: [poems, poetry]
    then:
      form: [Poetry]

  - name: a request for plays
    reason: The catalog's word is Drama.
    when:
      asks_for: [plays about, a play about]
    then:
      form: [Drama]

  - name: a request for statistics
    reason: Figures are marked by a form subdivision or a code.
    when:
      asks_for: [statistics on, statistics about, data on, figures on]
    then:
      form: [Statistics]

  - name: a request for handbooks
    reason: Practical books are marked by several form subdivisions.
    when:
      asks_for: [handbook, handbooks, manual, manuals, guide to, guides to, guidebook, travel
                 guide]
    then:
      form: [Handbooks, Guidebooks]

  - name: a request for dictionaries
    reason: Works of reference are marked by a form subdivision or a code.
    when:
      asks_for: [dictionary, glossary, encyclopedia, encyclopaedia]
    then:
      form: [Dictionaries, Encyclopedias, Terminology]

  - name: a request for primary sources
    reason: The catalog's word is Sources.
    when:
      asks_for: [primary sources, primary source, original documents]
    then:
      form: [Sources, Personal narratives, Diaries, Correspondence]

  - name: a request for journals
    reason: The catalog's word is Periodicals.
    when:
      asks_for: [journals about, journals on, magazines about, magazines on]
    then:
      form: [Periodicals]
