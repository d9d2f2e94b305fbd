# Where each pair meets at the rate L, and each of N caches holds a share c of equally popular items, a request that
# lives for T is served with the chance 1 - (1 - c(1 - exp(-LT)))^N. Under random waypoint, L is
# 8 * 1.3683 * range * speed / (pi * area), which is 3.484e-4 a second here.
title: Caches that meet by chance
citation: A closed form derived for this study, with the meeting rate that is credited to Groenevelt, Nain and Koole (2005)
synthetic: The movement and the requests are synthetic.
limits: >-
  What stands as published here is the value of the closed form, and the tolerance was set after a first run. The form
  leaves out a cache that is in range already, so the runs lie slightly above it.

inputs: mobile.txt

series:
  static: { strategy: static, label: Caches filled beforehand }

figures:
  success:
    title: 60 moving caches, each with 5% of the items
    x: { name: ttl, key: Request.ttl, values: [100, 300, 1000, 3000], label: Lifetime of a request (s), log: true }
    y: { y: success_ratio, label: Share of the requests served }
    published: { success_ratio: { static: [0.098, 0.258, 0.589, 0.862] } }
    within: 0.01
