title: Tortelli et al. 2017
citation: >-
  Tortelli, Rossi and Leonardi, "A Hybrid Methodology for the Performance Evaluation of Internet-scale Cache Networks",
  Computer Networks, 2017, Figure 1
synthetic: The requests are synthetic, as the paper's are.
limits: >-
  The figure's caption gives the caches 0.01% of the catalogue, and its axis 0.1%. This follows the axis. The published
  values were read from the figure.

inputs: tree.txt

series:
  lce: { strategy: lce/lru, label: LCE with LRU }

figures:
  fig1:
    title: A binary tree of 15 caches
    kind: columns
    x:
      name: items
      key: Content.count
      values: [100000, 1000000, 10000000]
      labels: ['100,000', 1 million, 10 million]
      label: Items, of which a cache holds 0.1%
      sets:
        1000000: { Cache.size: 1000 }
        10000000: { Cache.size: 10000, Cache.warmup: 10000, Request.duration: 13000 }
    by: { name: zipf, key: Request.zipf, values: [0.8, 1, 1.2], label: Zipf exponent }
    y: { y: 100 * node_hit_ratio, label: Mean hit ratio of the caches (%) }
    published:
      100 * node_hit_ratio:
        0.8: [4.19, 5.92, 6.95]
        1: [16.60, 22.60, 27.00]
        1.2: [34.78, 43.02, 47.91]
    within: 0.5
