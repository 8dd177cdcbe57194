# Bonald, Penttinen and Virtamo 2006, figure 3: class 1 crosses the first link and class 2 crosses both.
links:
  - {name: l1, capacity: 2}
  - {name: l2, capacity: 1}
classes:
  - {name: c1, route: [l1], load: 0.5}
  - {name: c2, route: [l1, l2], load: 0.5}
