# Lieshout 2007, scenario II: the network of scenario I with the weights 5, 1 and 2.
sharing: alpha-fair
alpha: 1
links:
  - {name: n1, capacity: 1}
  - {name: n2, capacity: 1}
classes:
  - {name: c0, routes: [[n1], [n2]], split: packet, load: 0.3, weight: 5}
  - {name: c1, route: [n1], load: 0.3, weight: 1}
  - {name: c2, route: [n2], load: 0.3, weight: 2}
