# One link that refuses the flows that do not fit.
unit: Mbit/s
sharing: loss
links:
  - {name: trunk, capacity: 155}
classes:
  - {name: voice, load: 41, rate_limit: 1}
  - {name: video, load: 52, rate_limit: 4}
  - {name: studio, load: 19, rate_limit: 12}
