# Three links, each class crossing two of them.
unit: Mbit/s
links:
  - {name: a, capacity: 1000}
  - {name: b, capacity: 622}
  - {name: c, capacity: 2488}
classes:
  - {name: ab, route: [a, b], load: 230}
  - {name: bc, route: [b, c], load: 205}
  - {name: ca, route: [c, a], load: 470}
