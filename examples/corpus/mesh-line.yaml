# A line of three links, with one class across all of them and one on each.
unit: Mbit/s
links:
  - {name: a, capacity: 1000}
  - {name: b, capacity: 622}
  - {name: c, capacity: 800}
classes:
  - {name: through, route: [a, b, c], load: 170}
  - {name: on-a, route: [a], load: 430}
  - {name: on-b, route: [b], load: 210}
  - {name: on-c, route: [c], load: 260}
