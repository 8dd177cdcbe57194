# Bonald, Penttinen and Virtamo 2006, figure 8: the ellipsoid that they fit to the broadcast channel.
ellipsoid: {exponent: 2.712, axes: {c1: 4.522, c2: 0.535}}
classes:
  - {name: c1, load: 2}
  - {name: c2, load: 0.2}
