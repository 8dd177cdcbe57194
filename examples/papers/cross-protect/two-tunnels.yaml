# Ferragut et al. 2008, figures 6 and 7: the traffic of figure 5 on two unequal tunnels, whose capacities it omits.
model: cross-protect
unit: kbit/s
tunnels:
  - {name: small, capacity: 1000}
  - {name: large, capacity: 2000}
min_fair_rate: 50
max_priority_load: 800
policy: fair-rate
elastic:
  load: 2160
  mean_size: 20 kB
  size_distribution: {type: pareto, shape: 2.5}
streaming: {load: 540, rate: 10, mean_duration: 1 min}
packet: {round_trip_time: 40 ms, size: 1 kB}
