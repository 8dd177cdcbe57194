# Lieshout 2007, scenario I: two nodes with a class each, and class 0, which uses both. Alpha has no effect.
sharing: alpha-fair
alpha: 1
links:
  - {name: n1, capacity: 1}
  - {name: n2, capacity: 1}
classes:
  - {name: c0, routes: [[n1], [n2]], split: packet, load: 0.3}
  - {name: c1, route: [n1], load: 0.3}
  - {name: c2, route: [n2], load: 0.3}
