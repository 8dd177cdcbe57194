# Four links in a ring, each class crossing two of them: the smallest network that is not a tree.
unit: Gbit/s
links:
  - {name: north, capacity: 10}
  - {name: east, capacity: 40}
  - {name: south, capacity: 10}
  - {name: west, capacity: 25}
classes:
  - {name: north-east, route: [north, east], load: 4}
  - {name: south-east, route: [east, south], load: 5}
  - {name: south-west, route: [south, west], load: 2.5}
  - {name: north-west, route: [west, north], load: 3}
