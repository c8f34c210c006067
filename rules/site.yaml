# How the web site that `metacat serve` runs presents the library.
version: 1
settings:
  - name: site.name
    reason: The name at the top of every page.
    value: Library catalog

  - name: site.logo
    reason: A PNG, JPEG, GIF, WebP or SVG file in your rules folder, shown beside the name.
    value: ""

  - name: site.colour
    reason: >-
      The colour of links and buttons, in quotes, as in "#7a1f2b". It is made darker or lighter
      where text would otherwise be hard to read.
    value: "#14596b"

  - name: site.ask
    reason: Where "Ask a librarian" leads. It starts with https://, http://, mailto or tel.
    value: ""

  - name: site.examples
    reason: Searches that the first page suggests.
    value: []
