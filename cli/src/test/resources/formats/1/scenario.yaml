format: 1
unit: Mbit/s
sharing: balanced
links:
  - {name: uplink, capacity: 1 Gbit/s}
  - {name: pon, capacity: 600, parent: uplink}
  - {name: radio, capacity: 800, parent: uplink}
classes:
  - {name: basic, route: [pon], load: 20 MB/s, rate_limit: 100, weight: 2}
  - {name: calls, route: {pon: 1}, erlangs: 2, rate_limit: 50, sessions: {mean_flows: 3, think_time: 1 min}}
  - name: files
    routes: [[pon], [radio]]
    split: static
    shares: [1, 3]
    arrival_rate: 60 /min
    mean_size: 25 MB
    size_distribution: {type: pareto, shape: 1.5}
