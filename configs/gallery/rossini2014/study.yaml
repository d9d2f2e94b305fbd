title: Rossini and Rossi 2014
citation: >-
  Rossini and Rossi, "Coupling Caching and Forwarding: Benefits, Analysis, and Implementation", ICN 2014, Figure 2, top
synthetic: The requests are synthetic, as the paper's are.
limits: >-
  Four bars differ. Those of FIX depend on the warm-up, which the paper does not state. We cannot explain those of
  betweenness. The published values were read from the figure.

inputs: tree.txt

series:
  lce: { strategy: lce/lru, label: LCE }
  lcd: { strategy: lcd/lru, label: LCD }
  probcache: { strategy: probcache/lru, label: ProbCache }
  fix: { strategy: prob/lru, label: FIX(0.01) }
  betw: { strategy: betw/lru, label: Betweenness }

figures:
  fig2:
    title: A binary tree of 63 caches
    kind: columns
    x: { name: forwarding, key: Forwarding.mode, values: [shortest-path, nearest-copy], label: Forwarding }
    y: { y: mean_hops - 1, label: Distance (hops) }
    published:
      mean_hops - 1:
        lce: [3.984, 3.749]
        lcd: [3.292, 3.167]
        probcache: [3.590, 3.357]
        fix: [3.428, 3.257]
        betw: [3.600, 3.400]
    within: 0.02
