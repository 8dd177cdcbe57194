# Bonald and Virtamo 2004, figure 4, which is also figure 5 of Bonald, Penttinen and Virtamo 2006.
# A class has the number of its access link. The links are inferred from the text of the two papers: these give
# the normalization constant printed in the first and the slope of -141/64 printed in the second.
links:
  - {name: l1, capacity: 16}
  - {name: l2, capacity: 3, parent: l1}
  - {name: l3, capacity: 12, parent: l1}
  - {name: l4, capacity: 3, parent: l3}
  - {name: l5, capacity: 3, parent: l3}
  - {name: l6, capacity: 5, parent: l3}
  - {name: l7, capacity: 6, parent: l3}
  - {name: l8, capacity: 2, parent: l6}
  - {name: l9, capacity: 2, parent: l7}
  - {name: l10, capacity: 3, parent: l7}
classes:
  - {name: c1, route: [l1], load: 2}
  - {name: c2, route: [l2], load: 2}
  - {name: c4, route: [l4], load: 2}
  - {name: c5, route: [l5], load: 1}
  - {name: c6, route: [l6], load: 2}
  - {name: c7, route: [l7], load: 2}
  - {name: c8, route: [l8], load: 1}
  - {name: c9, route: [l9], load: 1}
  - {name: c10, route: [l10], load: 1}
