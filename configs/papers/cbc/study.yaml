title: CBC
citation: Khan, Westphal and Ghamri-Doudane, "A Content-based Centrality Metric for Collaborative Caching in Information-Centric Fogs"
synthetic: The traffic is synthetic, with no queues or lights.
limits: The paper does not give the range, the cache size or the origins.
standIn: without a trace

inputs: scenario.txt
set: { CBC.alpha: 0.5 }
quick: quick.txt
withTrace: with-trace.txt
follows: { radio.transmitRange: Trace.range }
movements: 10

series:
  cbc: { strategy: cbc, label: CBC, own: true }
  fog-betweenness: { strategy: fog-betweenness, label: Betweenness }
  fog-degree: { strategy: fog-degree, label: Degree }
  fog-closeness: { strategy: fog-closeness, label: Closeness }
  fog-eigenvector: { strategy: fog-eigenvector, label: Eigenvector }
  fog-lru: { strategy: fog-lru, label: LRU alone }
  no-fog: { strategy: no-fog, label: No fog }
  none: { strategy: none, label: No caching, control: true }
  lce: { strategy: lce, label: LCE, control: true }
  static: { strategy: static, label: The most popular items, control: true }

figures:
  fig2:
    title: CBC's hit rate
    series: cbc
    x: &alpha { name: alpha, key: CBC.alpha, values: [0.25, 0.5, 0.75], label: Replication factor α }
    by: &snapshots
      name: snapshot
      label: Snapshot
      values: [1, 2, 3]
      alike: true
      sets:
        1: { MovementModel.warmup: 200 }
        2: { MovementModel.warmup: 2000 }
        3: { MovementModel.warmup: 3800 }
      traceSets:
        1: { Trace.start: 23400, Trace.end: 23400 }
        2: { Trace.start: 25200, Trace.end: 25200 }
        3: { Trace.start: 27000, Trace.end: 27000 }
    y: { y: lookup_hit_ratio, label: Cache hit rate }
  fig3:
    title: Hit rate by scheme
    x: *alpha
    across: *snapshots
    y: { y: lookup_hit_ratio, label: Cache hit rate }
    also: [hit_ratio]
  fig4:
    title: CBC's success rate
    series: cbc
    x: *alpha
    by: *snapshots
    y: { y: success_ratio, label: Success rate }
  fig5:
    title: Success rate by scheme
    x: *alpha
    across: *snapshots
    y: { y: success_ratio, label: Success rate }
    published: { success_ratio: { cbc: { 1: 0.5, 2: 0.55, 3: 0.6 } } }

claims:
  - id: cbc-1
    says: a replication factor of 0.5 gives the best hit rate
    figure: fig2
    y: lookup_hit_ratio
    along: alpha
    order: [0.5, [0.25, 0.75]]
  - id: cbc-2
    says: CBC has a better hit rate than each classic centrality
    figure: fig3
    y: lookup_hit_ratio
    order: [cbc, [fog-betweenness, fog-degree, fog-closeness, fog-eigenvector]]
    main: true
  - id: cbc-3
    says: the hit rate of CBC on snapshot 1 is 0.50
    figure: fig3
    y: lookup_hit_ratio
    where: { snapshot: 1 }
    value: 0.5
    published: '0.50'
  - id: cbc-4
    says: the hit rate of CBC on snapshot 3, at its best factor, is 0.73
    figure: fig3
    y: lookup_hit_ratio
    where: { snapshot: 3 }
    value: 0.73
    largest: true
  - id: cbc-5
    says: the hit rate with betweenness is 0.40
    figure: fig3
    y: lookup_hit_ratio
    series: fog-betweenness
    value: 0.4
    published: '0.40'
    fitted: true
  - id: cbc-6
    says: the hit rate with no fog is 0.20
    figure: fig3
    y: lookup_hit_ratio
    series: no-fog
    value: 0.2
    published: '0.20'
    fitted: true
  - id: cbc-7
    says: the hit rate with LRU alone is 0.10
    figure: fig3
    y: lookup_hit_ratio
    series: fog-lru
    value: 0.1
    published: '0.10'
    fitted: true
  - id: cbc-8
    says: the success rate of CBC on snapshot 3 is 0.60
    figure: fig4
    y: success_ratio
    where: { snapshot: 3 }
    value: 0.6
    published: '0.60'
  - id: cbc-9
    says: CBC has more success than no fog and than LRU alone
    figure: fig5
    y: success_ratio
    order: [cbc, [no-fog, fog-lru]]
  - id: cbc-10
    says: CBC has a better hit rate than no fog and LRU alone on average
    figure: fig3
    y: lookup_hit_ratio
    gain: '+200%'
    against: [no-fog, fog-lru]

# An open value with `fit: false` is one that only the paper's scheme reads, or that no anchor depends on.
open:
  range:
    why: Urban 802.11p; the graph becomes connected within this span.
    from: 75
    to: 300
    set: { Trace.range: '{}' }
  a fog's cell:
    why: '"Location" is not defined.'
    options:
      - { from: 500, to: 2000, set: { CBC.fogSize: '{}' } }
      - { label: a whole component, set: { CBC.fogSize: 0 } }
  buffer:
    why: There is room for the three splits, well below the catalogue.
    from: 2
    to: 20
    whole: true
    set: { Cache.size: '{}%' }
  origins:
    why: Figure 1 shows one server.
    options:
      - { label: one, set: { Content.origins: 'random:1' } }
      - { label: 1% of the nodes, set: { Content.origins: 1% } }
      - { label: one a component }
      - { label: none at all, set: { Content.origins: none } }
  forwarding:
    why: It used NDN in ns-3, and names no strategy.
    options: [shortest-path, nearest-copy, flood-interest]
    set: { Forwarding.mode: '{}' }
  hop limit:
    why: None is named.
    options:
      - { from: 2, to: 32, log: true, whole: true, set: { Forwarding.hopLimit: '{}' } }
      - { label: none }
  hit rate:
    why: The paper speaks of the average hit rate of the nodes.
    options:
      - { label: pooled }
      - { label: mean over nodes, columns: { lookup_hit_ratio: node_hit_ratio } }
  Request.askOwnStore:
    why: The text looks an Interest up when a node receives it, and does not say whether the requester does.
    options: [true, false]
  Cache.storeOwn:
    why: The text decides on Data that a node forwards, and does not say whether the requester stores its own reply.
    options: [true, false]
  CBC.lruFilled:
    why: A fog that starts with the most popular items can hardly score as low as the paper's LRU does.
    options: [true, false]
  success:
    why: The paper's success rate counts Interests that were answered or forwarded.
    options:
      - label: answered
      - { label: answered or forwarded, columns: { success_ratio: reach_ratio } }

# The paper ties none of these numbers to one replication factor. They are measured at the middle one.
anchors:
  - id: lru
    says: LRU alone has a hit rate of about 0.10
    figure: fig3
    y: lookup_hit_ratio
    series: fog-lru
    at: 0.5
    value: 0.1
    within: 0.05
  - id: no-fog
    says: the hit rate with no fog is about 0.20
    figure: fig3
    y: lookup_hit_ratio
    series: no-fog
    at: 0.5
    value: 0.2
    within: 0.05
  - id: betweenness
    says: betweenness has a hit rate of about 0.40
    figure: fig3
    y: lookup_hit_ratio
    series: fog-betweenness
    at: 0.5
    value: 0.4
    within: 0.05
  - id: order
    says: betweenness has a better hit rate than no fog, and that than LRU alone
    figure: fig3
    y: lookup_hit_ratio
    at: 0.5
    order: [fog-betweenness, no-fog, fog-lru]
  - id: success
    says: the success rate with no fog is below 0.20
    figure: fig5
    y: success_ratio
    series: no-fog
    at: 0.5
    atMost: 0.2
