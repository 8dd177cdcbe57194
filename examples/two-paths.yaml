# Two links, each with traffic of its own, and a class that can use both.
links:
  - {name: left, capacity: 1}
  - {name: right, capacity: 1}
classes:
  - {name: both, routes: [[left], [right]], split: packet, load: 0.4}
  - {name: left-only, route: [left], load: 0.4}
  - {name: right-only, route: [right], load: 0.4}
