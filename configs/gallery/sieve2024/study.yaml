title: SIEVE 2024
citation: >-
  The miss-ratio figure in the README of the artifact for Zhang, Yang, Yue, Vigfusson and Rashmi, "SIEVE is Simpler
  than LRU", NSDI 2024
synthetic: The requests are synthetic, as the artifact's are, and drawn anew here.
limits: It is a figure of the artifact, and not of the paper. The published values were read from its pixels.

inputs: zipf.txt

series:
  sieve: { strategy: lce/sieve, label: SIEVE }
  lru: { strategy: lce/lru, label: LRU }
  fifo: { strategy: lce/fifo, label: FIFO }

figures:
  miss-ratio:
    title: One cache, and 1,000 items under Zipf's law
    x: { name: cache, key: Cache.size, values: [10, 50, 100, 200], label: Cache size (items) }
    y: { y: 1 - hit_ratio, label: Miss ratio }
    published:
      1 - hit_ratio:
        sieve: [0.657, 0.425, 0.329, 0.233]
        lru: [0.789, 0.540, 0.425, 0.303]
        fifo: [0.817, 0.595, 0.480, 0.354]
    within: 0.005
