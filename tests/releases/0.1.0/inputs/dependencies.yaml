version: 1
dependencies:
  tides-2:
    almanac: []
    harbour: [almanac]
