# .ci/package runs this from an installed package. The contacts and the logs are synthetic.
title: A Python series on paired traces and logs
set:
  Content.origins: cloud
  Content.size: 1
  Cloud.gateways: unit
  Cache.hosts: unit
  Cache.training: 0
  Agent.period: 20
repeat:
  Trace.file: [a.csv, b.csv]
  Request.file: [a-log.csv, b-log.csv]
series:
  ours: { strategy: ./most_asked.py, label: Ours }
  lru: { strategy: lce/lru, label: LRU }
figures:
  fig1:
    x: { key: Cache.size, values: [1, 2] }
    y: [hit_ratio, backhaul_bytes]
claims:
  - { id: main, figure: fig1, y: hit_ratio, order: [ours, lru] }
