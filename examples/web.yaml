# Web sessions that are given four times the weight of backups, with sizes that vary widely.
unit: Mbit/s
sharing: proportional
links:
  - {name: uplink, capacity: 100}
classes:
  - name: web
    load: 30
    weight: 4
    mean_size: 200 kB
    size_distribution: {type: lognormal, cv: 3}
    sessions: {mean_flows: 5, think_time: 2 s}
  - {name: backup, load: 30, mean_size: 2 MB}
