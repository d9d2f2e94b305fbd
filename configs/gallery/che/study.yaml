# With e = exp(-pT), an item of popularity p is cached with the chance 1 - e under LRU, pT / (1 + pT) under FIFO, and
# q(1 - e) / (e + q(1 - e)) under q-LRU. T is the time at which these chances sum to the cache's size.
title: Che's approximation
citation: >-
  Martina, Garetto and Leonardi, "A unified approach to the performance analysis of caching systems", arXiv:1307.6702
synthetic: The requests are synthetic.
limits: >-
  What stands as published here is the value of the paper's closed forms, and no point of its figures. The catalogue,
  the exponent and q = 0.1 are ours, and so is the tolerance, which was set after a first run.

inputs: one-cache.txt

series:
  lru: { strategy: lce/lru, label: LRU }
  fifo: { strategy: lce/fifo, label: FIFO }
  q-lru: { strategy: prob/lru, label: q-LRU }

figures:
  hit-ratio:
    title: One cache, and 10,000 items under Zipf's law
    x: { name: cache, key: Cache.size, values: [10, 100, 1000], label: Cache size (items), log: true }
    y: { y: hit_ratio, label: Hit ratio }
    published:
      hit_ratio:
        lru: [0.0282, 0.1566, 0.4367]
        fifo: [0.0263, 0.1336, 0.3942]
        q-lru: [0.0496, 0.2119, 0.4991]
    within: 0.005
