# The questions that open a session, in the order they are asked. Enter skips any of them.
# Each choice is `value: Label`. Rules test the value; the searcher sees the label.
version: 1
questions:
  - name: edu_level
    text: Which describes you best?
    choices:
      - freshman: First-year student
      - sophomore: Second-year student
      - junior: Third-year student
      - senior: Final-year student
      - masters: Master's student
      - doctoral: Doctoral student
      - faculty: Faculty member or researcher
      - other: None of these

  - name: edu_field
    text: What is your field?
    choices:
      - humanities: Arts and humanities
      - business: Business and management
      - computing: Computing
      - engineering: Engineering
      - information science: Library or information science
      - law: Law
      - mathematics: Mathematics
      - medicine: Medicine and health
      - science: Natural sciences
      - social science: Social sciences
      - other: Another field

  - name: purpose
    text: What is your search for?
    choices:
      - class reading: Class or course reading
      - class paper: A class project or paper
      - research paper: A research paper for publication
      - dissertation: A thesis or dissertation
      - other: Something else

  - name: material
    text: What type of material do you want?
    choices:
      - any: Anything
      - book: Books
      - textbook: Textbooks
      - handbook: Handbooks and manuals
      - journal: Journals
      - article: Articles
      - proceedings: Conference proceedings
      - thesis: Theses
      - map: Maps
      - video: Video

  - name: years
    text: Published in which years? (such as 1973-1989)

  - name: wanted
    text: How many records would you like?
