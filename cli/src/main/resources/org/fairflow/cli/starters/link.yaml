# One link that several classes of flows share. Try:
#   fairflow solve link.yaml
#   fairflow size link.yaml --min-throughput 90%
#   fairflow sweep link.yaml --vary utilization=0.1:0.95:50 --plot curve.svg

unit: Mbit/s              # of the results, and of rates written without a unit

links:
  - {name: uplink, capacity: 1 Gbit/s}

classes:
  # The load is the mean traffic in the busy hour. The rate limit is the most that one flow can get.
  - {name: basic, load: 250, rate_limit: 50}
  - {name: fast, load: 350, rate_limit: 300}
  - {name: backup, load: 50}              # with no limit, a flow that is alone fills the link
