# One uplink shared by four speed tiers and a backup service with no limit.
unit: Mbit/s
links:
  - {name: uplink, capacity: 10 Gbit/s}
classes:
  - {name: basic, load: 1200, rate_limit: 50}
  - {name: standard, load: 2400, rate_limit: 100}
  - {name: fast, load: 2200, rate_limit: 300}
  - {name: gigabit, load: 1600, rate_limit: 1 Gbit/s}
  - {name: backup, load: 50 MB/s}
