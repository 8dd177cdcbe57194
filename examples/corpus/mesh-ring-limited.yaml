# A ring of four links whose classes have rate limits.
unit: Mbit/s
links:
  - {name: a, capacity: 622}
  - {name: b, capacity: 1000}
  - {name: c, capacity: 622}
  - {name: d, capacity: 800}
classes:
  - {name: ab, route: [a, b], load: 190, rate_limit: 290}
  - {name: bc, route: [b, c], load: 240, rate_limit: 145}
  - {name: cd, route: [c, d], load: 130, rate_limit: 470}
  - {name: da, route: [d, a], load: 170, rate_limit: 145}
