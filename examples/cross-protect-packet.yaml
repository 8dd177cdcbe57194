# The packet-level set-up of Ferragut et al. 2008: 1 Mbit/s, Pareto flows of 20 kB, and a fifth of the traffic in
# streams of 10 kbit/s. The thresholds are those it calls typical. It gives neither the Pareto shape, the duration of a
# stream nor any packet setting. The load here is 95% of the capacity.
# Sizes this heavy-tailed use all the time a simulation is given: try --method packet --budget 10s.
model: cross-protect
unit: kbit/s
tunnels:
  - {name: tunnel, capacity: 1 Mbit/s}
min_fair_rate: 1%
max_priority_load: 80%
elastic:
  load: 760
  mean_size: 20 kB
  size_distribution: {type: pareto, shape: 1.5}
streaming: {load: 190, rate: 10, mean_duration: 5 min}
packet: {round_trip_time: 40 ms, size: 1 kB}
