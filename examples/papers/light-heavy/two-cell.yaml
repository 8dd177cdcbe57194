# Bonald, Penttinen and Virtamo 2006, section 6.3: load spread evenly between two base stations.
model: two-cell
attenuation: 3
noise: 1
load: 1
positions: [0.1, 0.3, 0.5]
