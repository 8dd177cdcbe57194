# Ferragut et al. 2008, figure 5: 1 Mbit/s, Pareto flows of 20 kB, and a fifth of the traffic in streams of 10 kbit/s.
# The paper gives no thresholds for this run, no Pareto shape, no duration of a stream and no packet setting.
model: cross-protect
unit: kbit/s
tunnels:
  - {name: tunnel, capacity: 1000}
min_fair_rate: 50
max_priority_load: 800
elastic:
  load: 720
  mean_size: 20 kB
  size_distribution: {type: pareto, shape: 2.5}
streaming: {load: 180, rate: 10, mean_duration: 1 min}
packet: {round_trip_time: 40 ms, size: 1 kB}
