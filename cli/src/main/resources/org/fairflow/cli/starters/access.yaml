# An access tree: subscribers on two PONs under one uplink. Try:
#   fairflow solve access.yaml
#   fairflow size access.yaml --max-subscribers pon1-gig --min-speed-test 95%
#   fairflow plan access.yaml --growth 25% --years 5 --min-speed-test 95%

unit: Mbit/s              # of the results, and of rates written without a unit
speed_test: 80%           # a test passes if it finds this share of the plan's rate unused

# A plan holds the keys that its classes have in common. The load is a line's mean traffic in the busy hour.
plans:
  - {name: basic, rate_limit: 100, load_per_subscriber: 2.5}
  - {name: gig, rate_limit: 1G, load_per_subscriber: 4.5}

# What 'fairflow plan' may buy, to replace a link of the same type.
equipment:
  - {type: pon, capacity: 10G, price: 3000}
  - {type: ethernet, capacity: 25G, price: 1200}

# Traffic that crosses a link also crosses its parent.
links:
  - {name: uplink, capacity: 10G, type: ethernet}
  - {name: pon1, capacity: 2488, type: pon, parent: uplink}
  - {name: pon2, capacity: 2488, type: pon, parent: uplink}

classes:
  - {name: pon1-basic, route: [pon1], plan: basic, subscribers: 36}
  - {name: pon1-gig, route: [pon1], plan: gig, subscribers: 24}
  - {name: pon2-basic, route: [pon2], plan: basic, subscribers: 20}
  - {name: pon2-gig, route: [pon2], plan: gig, subscribers: 41}
