# A backbone of four routers, whose traffic takes the paths of least metric. Try:
#   fairflow solve backbone.yaml
#   fairflow solve backbone.yaml --set failed=ams-fra
#   fairflow failures backbone.yaml --of groups

unit: Gbit/s              # of the results, and of rates written without a unit

# Nodes need to be listed only to give them a place on the map, as longitude and latitude.
nodes:
  - {name: ams, position: [4.9, 52.4]}
  - {name: fra, position: [8.7, 50.1]}
  - {name: par, position: [2.4, 48.9]}
  - {name: mil, position: [9.2, 45.5]}

# 'between' is a link in each direction, such as ams-fra and fra-ams. The links of a risk group fail together.
links:
  - {between: [ams, fra], capacity: 100G, metric: 10, risk_groups: [duct-7]}
  - {between: [ams, par], capacity: 100G, metric: 12}
  - {between: [fra, par], capacity: 100G, metric: 14, risk_groups: [duct-7]}
  - {between: [fra, mil], capacity: 100G, metric: 15}
  - {between: [par, mil], capacity: 40G, metric: 18}

# The load is the mean traffic in the busy hour. The rate limit is the most that one flow can get.
classes:
  - {name: transit, from: ams, to: mil, load: 32, rate_limit: 1}
  - {name: peering, from: ams, to: fra, load: 41, rate_limit: 1}
  - {name: replication, from: par, to: fra, load: 12, rate_limit: 10}
