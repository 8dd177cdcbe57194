# Two rows and two columns that cross at four links.
unit: Mbit/s
links:
  - {name: nw, capacity: 1000}
  - {name: ne, capacity: 622}
  - {name: sw, capacity: 800}
  - {name: se, capacity: 1000}
classes:
  - {name: north, route: [nw, ne], load: 180}
  - {name: south, route: [sw, se], load: 310}
  - {name: west, route: [nw, sw], load: 170}
  - {name: east, route: [ne, se], load: 200}
  - {name: local, route: [nw], load: 240}
