# Imported from links.csv, plans.csv, subscribers.csv, equipment.csv.
unit: Mbit/s
speed_test: 80%
plans:
  - {name: basic, rate_limit: 100, load_per_subscriber: 4.2}
  - {name: plus, rate_limit: 500, load_per_subscriber: 7.5}
  - {name: gig, rate_limit: 1000, load_per_subscriber: 11.8}
equipment:
  - {type: pon, capacity: 9953.28, price: 4200}
  - {type: ethernet, capacity: 25000, price: 2600}
  - {type: ethernet, capacity: 100000, price: 9500}
links:
  - {name: transit, capacity: 10000, type: ethernet}
  - {name: harbour, capacity: 10000, parent: transit, type: ethernet}
  - {name: harbour-1, capacity: 2488.32, parent: harbour, type: pon}
  - {name: harbour-2, capacity: 2488.32, parent: harbour, type: pon}
  - {name: harbour-3, capacity: 2488.32, parent: harbour, type: pon}
  - {name: harbour-4, capacity: 2488.32, parent: harbour, type: pon}
  - {name: harbour-5, capacity: 2488.32, parent: harbour, type: pon}
  - {name: harbour-6, capacity: 2488.32, parent: harbour, type: pon}
  - {name: hill, capacity: 10000, parent: transit, type: ethernet}
  - {name: hill-1, capacity: 2488.32, parent: hill, type: pon}
  - {name: hill-2, capacity: 2488.32, parent: hill, type: pon}
  - {name: hill-3, capacity: 2488.32, parent: hill, type: pon}
  - {name: hill-4, capacity: 2488.32, parent: hill, type: pon}
  - {name: valley, capacity: 10000, parent: transit, type: ethernet}
  - {name: valley-1, capacity: 2488.32, parent: valley, type: pon}
  - {name: valley-2, capacity: 2488.32, parent: valley, type: pon}
classes:
  - {name: harbour-1-basic, plan: basic, subscribers: 22, route: [harbour-1]}
  - {name: harbour-1-plus, plan: plus, subscribers: 10, route: [harbour-1]}
  - {name: harbour-1-gig, plan: gig, subscribers: 10, route: [harbour-1]}
  - {name: harbour-2-basic, plan: basic, subscribers: 13, route: [harbour-2]}
  - {name: harbour-2-plus, plan: plus, subscribers: 9, route: [harbour-2]}
  - {name: harbour-2-gig, plan: gig, subscribers: 12, route: [harbour-2]}
  - {name: harbour-3-basic, plan: basic, subscribers: 15, route: [harbour-3]}
  - {name: harbour-3-plus, plan: plus, subscribers: 13, route: [harbour-3]}
  - {name: harbour-3-gig, plan: gig, subscribers: 13, route: [harbour-3]}
  - {name: harbour-4-basic, plan: basic, subscribers: 13, route: [harbour-4]}
  - {name: harbour-4-plus, plan: plus, subscribers: 22, route: [harbour-4]}
  - {name: harbour-4-gig, plan: gig, subscribers: 12, route: [harbour-4]}
  - {name: harbour-5-basic, plan: basic, subscribers: 18, route: [harbour-5]}
  - {name: harbour-5-plus, plan: plus, subscribers: 8, route: [harbour-5]}
  - {name: harbour-5-gig, plan: gig, subscribers: 5, route: [harbour-5]}
  - {name: harbour-6-basic, plan: basic, subscribers: 25, route: [harbour-6]}
  - {name: harbour-6-plus, plan: plus, subscribers: 14, route: [harbour-6]}
  - {name: harbour-6-gig, plan: gig, subscribers: 5, route: [harbour-6]}
  - {name: hill-1-basic, plan: basic, subscribers: 19, route: [hill-1]}
  - {name: hill-1-plus, plan: plus, subscribers: 9, route: [hill-1]}
  - {name: hill-1-gig, plan: gig, subscribers: 9, route: [hill-1]}
  - {name: hill-2-basic, plan: basic, subscribers: 25, route: [hill-2]}
  - {name: hill-2-plus, plan: plus, subscribers: 8, route: [hill-2]}
  - {name: hill-2-gig, plan: gig, subscribers: 2, route: [hill-2]}
  - {name: hill-3-basic, plan: basic, subscribers: 19, route: [hill-3]}
  - {name: hill-3-plus, plan: plus, subscribers: 18, route: [hill-3]}
  - {name: hill-3-gig, plan: gig, subscribers: 1, route: [hill-3]}
  - {name: hill-4-basic, plan: basic, subscribers: 30, route: [hill-4]}
  - {name: hill-4-plus, plan: plus, subscribers: 17, route: [hill-4]}
  - {name: hill-4-gig, plan: gig, subscribers: 7, route: [hill-4]}
  - {name: valley-1-basic, plan: basic, subscribers: 13, route: [valley-1]}
  - {name: valley-1-plus, plan: plus, subscribers: 11, route: [valley-1]}
  - {name: valley-1-gig, plan: gig, subscribers: 1, route: [valley-1]}
  - {name: valley-2-basic, plan: basic, subscribers: 29, route: [valley-2]}
  - {name: valley-2-plus, plan: plus, subscribers: 21, route: [valley-2]}
  - {name: valley-2-gig, plan: gig, subscribers: 2, route: [valley-2]}
