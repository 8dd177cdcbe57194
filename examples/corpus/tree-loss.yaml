# Two branches of a tree that refuses flows.
unit: Mbit/s
sharing: loss
links:
  - {name: trunk, capacity: 120}
  - {name: north, capacity: 75, parent: trunk}
  - {name: south, capacity: 63, parent: trunk}
classes:
  - {name: north-voice, route: [north], load: 27, rate_limit: 1}
  - {name: north-video, route: [north], load: 18, rate_limit: 6}
  - {name: south-voice, route: [south], load: 21, rate_limit: 1}
  - {name: south-video, route: [south], load: 14, rate_limit: 6}
