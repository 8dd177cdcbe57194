# Bonald and Virtamo 2004, figure 5: two branches with two classes each, named for their rate limits.
links:
  - {name: root, capacity: 15}
  - {name: b1, capacity: 7, parent: root}
  - {name: b2, capacity: 10, parent: root}
classes:
  - {name: rate-1, route: [b1], rate_limit: 1, load: 1}
  - {name: rate-3, route: [b1], rate_limit: 3, load: 1}
  - {name: rate-2, route: [b2], rate_limit: 2, load: 1}
  - {name: rate-4, route: [b2], rate_limit: 4, load: 1}
