# An uplink over three passive optical networks, each with two plans.
unit: Mbit/s
links:
  - {name: uplink, capacity: 4000}
  - {name: pon1, capacity: 2488, parent: uplink}
  - {name: pon2, capacity: 2488, parent: uplink}
  - {name: pon3, capacity: 2488, parent: uplink}
classes:
  - {name: pon1-basic, route: [pon1], load: 610, rate_limit: 73}
  - {name: pon1-gigabit, route: [pon1], load: 540, rate_limit: 940}
  - {name: pon2-basic, route: [pon2], load: 330, rate_limit: 73}
  - {name: pon2-gigabit, route: [pon2], load: 720, rate_limit: 940}
  - {name: pon3-basic, route: [pon3], load: 480, rate_limit: 73}
  - {name: pon3-gigabit, route: [pon3], load: 210, rate_limit: 940}
