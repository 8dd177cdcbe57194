# Four links in a ring, each class crossing two of them. Any link can be the bottleneck, so the network is not a tree.
unit: Gbit/s
links:
  - {name: north, capacity: 10}
  - {name: east, capacity: 12}
  - {name: south, capacity: 10}
  - {name: west, capacity: 11}
classes:
  - {name: north-east, route: [north, east], load: 4}
  - {name: south-east, route: [east, south], load: 4}
  - {name: south-west, route: [south, west], load: 2.5}
  - {name: north-west, route: [west, north], load: 3}
