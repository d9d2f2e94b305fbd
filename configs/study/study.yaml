# yaml-language-server: $schema=study.schema.json
# `waycache reproduce` runs this folder. docs/studies.md in the waycache package has every field.
title: Keeping only scarce items
inputs: [scenario.txt]

# Each repetition has its own movement and seed. For traces, write `repeat: { Trace.file: [a.xml, b.xml] }` instead.
movements: 5

# The study is about its first series. A control is run beside the others, and decides no claim.
series:
  ours: { strategy: ./scarce.ts, label: Ours }
  lce: { strategy: lce/lru, label: LCE }
  coin: { strategy: prob/lru, label: At random, control: true }
  none: { strategy: none, label: No caching, control: true }

figures:
  fig1:
    x: { key: Cache.size, values: [2%, 5%, 10%], label: Cache size (%) }
    y: [hit_ratio, mean_delay]

claims:
  - { id: hits, says: Ours has more hits than LCE, figure: fig1, y: hit_ratio, order: [ours, lce] }
  - { id: size, says: Larger caches give more hits, figure: fig1, y: hit_ratio, trend: rises }
