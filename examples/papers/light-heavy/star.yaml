# Bonald, Penttinen and Virtamo 2006, figure 2: three links, and a class on each pair of them.
links:
  - {name: l1, capacity: 1}
  - {name: l2, capacity: 1}
  - {name: l3, capacity: 1}
classes:
  - {name: c1, route: [l1, l3], load: 0.25}
  - {name: c2, route: [l1, l2], load: 0.25}
  - {name: c3, route: [l2, l3], load: 0.25}
