# A tree of three levels with no rate limits.
unit: Mbit/s
links:
  - {name: core, capacity: 1000}
  - {name: east, capacity: 622, parent: core}
  - {name: west, capacity: 500, parent: core}
  - {name: village, capacity: 155, parent: east}
classes:
  - {name: east, route: [east], load: 290}
  - {name: west, route: [west], load: 330}
  - {name: village, route: [village], load: 85}
