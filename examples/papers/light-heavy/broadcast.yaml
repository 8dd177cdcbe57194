# Bonald, Penttinen and Virtamo 2006, section 5.2: one sender and two mobiles, the nearer with ten times the load.
broadcast: {bandwidth: 0.5, snr_db: {c1: 30, c2: 0}}
classes:
  - {name: c1, load: 2}
  - {name: c2, load: 0.2}
