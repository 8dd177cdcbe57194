# One link that a few fast flows can fill.
unit: Mbit/s
links:
  - {name: uplink, capacity: 622}
classes:
  - {name: slow, load: 140, rate_limit: 37}
  - {name: fast, load: 190, rate_limit: 290}
  - {name: unlimited, load: 95}
