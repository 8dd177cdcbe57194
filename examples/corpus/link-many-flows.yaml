# One link with hundreds of flows, whose rates share no coarse grid.
unit: Mbit/s
links:
  - {name: uplink, capacity: 9953}
classes:
  - {name: basic, load: 2310, rate_limit: 18}
  - {name: standard, load: 3120, rate_limit: 73}
  - {name: fast, load: 2270, rate_limit: 290}
  - {name: gigabit, load: 1180, rate_limit: 940}
