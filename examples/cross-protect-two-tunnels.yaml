# The flow-level set-up of Ferragut et al. 2008: capacities 1 and 2, with a fifth of the traffic streaming.
# The paper gives neither the thresholds nor the duration of a stream. The load here is 90% of the capacity.
model: cross-protect
tunnels:
  - {name: small, capacity: 1}
  - {name: large, capacity: 2}
min_fair_rate: 0.1
max_priority_load: 0.8
policy: fair-rate
elastic: {load: 2.16, mean_size: 0.5}
streaming: {load: 0.54, rate: 0.05, mean_duration: 100}
