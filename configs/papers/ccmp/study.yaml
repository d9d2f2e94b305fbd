title: CCMP
citation: Yao et al., cooperative caching based on mobility prediction in vehicular content-centric networks
synthetic: The city is synthetic.
limits: >-
  People with and without a car share one storage column. Only people ask, and the schemes differ in how many of them
  get a cache. The controls' caches are drawn at random from all who may have one.
standIn: always

inputs: [../../city.txt, ../city/common.txt, scenario.txt]
readings:
  as-printed: ../city/as-printed.txt
  one-units: ../city/one-units.txt
  no-bandwidth-limit: [../city/as-printed.txt, ../city/no-bandwidth-limit.txt]
quick: { inputs: ../city/quick.txt, set: { Cache.warmup: 0 } }
sampled: ../city/sampled.txt
calibration: { inputs: ../city/sampled.txt }
movements: 5

series:
  ccmp: { strategy: ccmp, label: CCMP, own: true }
  nclcc: { strategy: nclcc, label: NCLCC }
  ldcc: { strategy: ldcc, label: LDCC }
  pncc: { strategy: pncc, label: PNCC }
  dpc: { strategy: dpc, label: DPC }
  none: { strategy: none, label: No caching, control: true }
  lce: { strategy: lce, replacement: popularity, label: LCE, control: true }

figures:
  fig5:
    title: The caching node ratio
    x: { name: ratio, key: Cache.nodeRatio, values: [0.1, 0.4, 0.7, 1], label: Caching node ratio }
    y:
      - &success { y: success_ratio, label: Success ratio }
      - &delay { y: mean_delay, label: Average delay (s) }
      - { y: storage_sd, label: Storage deviation (MB) }
    also: [local_hits]
  fig6:
    title: Content size
    x: &size { name: size, key: Content.size, values: [20, 40, 70, 100], unit: M, label: Content size (MB) }
    y: [*success, *delay]
    also: [local_hits]
  fig7:
    title: Storage by kind of node
    kind: columns
    series: [ccmp, nclcc, ldcc]
    x: *size
    # Each kind's mean counts by its share of the 270 nodes that may cache.
    y:
      y: storage_mean
      label: Average storage (MB)
      stack:
        Buses: storage_bus / 1000000 * 100 / 270
        Taxis: storage_taxi / 1000000 * 120 / 270
        People: storage_person / 1000000 * 50 / 270
    also: [storage_bus, storage_taxi, storage_person]
  fig8:
    title: Car ownership and the number of people
    series: ccmp
    x: { name: cars, key: Group.ownCarProb, values: [0, 0.4, 0.7, 1], label: Car ownership }
    by:
      name: people
      values: [50, 75]
      label: People
      sets: { 50: { Group.nrofHosts: 10 }, 75: { Group.nrofHosts: 15 } }
    y: *success
  table4:
    title: The number of contents
    series: ccmp
    x: { name: contents, key: Content.count, values: [100, 1000, 10000, 100000], label: Contents, log: true }
    y: *success
    published: { success_ratio: { ccmp: [0.241, 0.167, 0.134, 0.113] } }
    within: 15%

claims:
  - id: ccmp-1
    says: CCMP has the best success ratio over the caching node ratios
    figure: fig5
    y: success_ratio
    order: [ccmp, [nclcc, ldcc], [pncc, dpc]]
    main: true
  - id: ccmp-2
    says: success rises as more nodes cache
    figure: fig5
    y: success_ratio
    trend: rises
  - id: ccmp-3
    says: CCMP has more success than some rival at some caching node ratio
    figure: fig5
    y: success_ratio
    gain: '+28%'
    against: [nclcc, ldcc, pncc, dpc]
    largest: true
  - id: ccmp-4
    says: CCMP has less delay than its rivals on average
    figure: fig5
    y: mean_delay
    gain: '-21%'
    against: [nclcc, ldcc, pncc, dpc]
  - id: ccmp-5
    says: success falls as contents grow
    figure: fig6
    y: success_ratio
    trend: falls
  - id: ccmp-6
    says: CCMP has more success than NCLCC and LDCC on average
    figure: fig6
    y: success_ratio
    gain: '+15%'
    against: [nclcc, ldcc]
  - id: ccmp-7
    says: CCMP stores more than NCLCC and LDCC
    figure: fig7
    y: storage_mean
    order: [ccmp, [nclcc, ldcc]]
  - id: ccmp-8
    says: success falls as more people own a car
    figure: fig8
    y: success_ratio
    trend: falls
  - id: ccmp-9
    says: 75 people have more success than 50
    figure: fig8
    y: success_ratio
    along: people
    order: [75, 50]
  - id: ccmp-10
    says: the success ratio with 100 contents is 0.241
    figure: table4
    y: success_ratio
    at: 100
    value: 0.241
    fitted: true
  - id: ccmp-11
    says: the success ratio with 1,000 contents is 0.167
    figure: table4
    y: success_ratio
    at: 1000
    value: 0.167
    fitted: true
  - id: ccmp-12
    says: the success ratio with 10,000 contents is 0.134
    figure: table4
    y: success_ratio
    at: 10000
    value: 0.134
    fitted: true
  - id: ccmp-13
    says: the success ratio with 100,000 contents is 0.113
    figure: table4
    y: success_ratio
    at: 100000
    value: 0.113
    fitted: true
  - id: ccmp-14
    says: success falls as the catalogue grows
    figure: table4
    y: success_ratio
    trend: falls
    log: true
    fitted: true

# An open value with `fit: false` is one that only the paper's scheme reads, or that no anchor depends on.
open:
  radio:
    why: The printed rates barely deliver one item.
    options:
      - { label: as-printed, reading: as-printed }
      - { label: one-units, reading: one-units }
      - { label: no-bandwidth-limit, reading: no-bandwidth-limit }
  warm-up:
    why: None is stated, and caches fill slowly.
    from: 0
    to: 25% of the run
    set: { Cache.warmup: '{}' }
  roadside cache (%):
    why: CCSAMP gives the units a content store and a replacement rule.
    options:
      - { label: origins }
      - from: 10
        to: 100
        set:
          Content.origins: cloud
          Cache.hosts: 'bus, taxi, person, rsu'
          Group8.cacheSize: '{}%'
          Group9.cacheSize: '{}%'
          Group10.cacheSize: '{}%'
          Group11.cacheSize: '{}%'
          Group12.cacheSize: '{}%'
  Data:
    why: The papers say only that the reply may take another path.
    options: [flood, flood-interest]
    set: { Forwarding.mode: '{}' }
  tastes:
    why: Social similarity presumes them; the workload names only Zipf.
    from: 0
    to: 0.5
    set:
      Request.taste: '{}'
      Request.tasteBy: nationality
      Trace.social: ../../../traces/social.csv
      Trace.socialDraw: filled
  LDCC.term:
    why: A reconstruction.
    fit: false
    from: 60
    to: 100% of the run
    log: true
  LDCC.sticky:
    why: A reconstruction, whose term matters only if its roles move.
    fit: false
    options: [true, false]
  NCLCC.keepCopies:
    why: A reconstruction.
    fit: false
    options: [false, true]
  rivals' replacement:
    why: It is known only at second hand.
    fit: false
    options:
      - { label: their own }
      - label: lru
        series:
          dpc: { replacement: lru }
          ldcc: { replacement: lru }
          nclcc: { replacement: lru }
          pncc: { replacement: lru }
      - label: lfu-aging
        series:
          dpc: { replacement: lfu-aging }
          ldcc: { replacement: lfu-aging }
          nclcc: { replacement: lfu-aging }
          pncc: { replacement: lfu-aging }
  Zipf exponent:
    why: It is not given.
    from: 0.6
    to: 1
    set: { Request.zipf: '{}' }
  catalogue:
    why: It is not given for most figures.
    from: 500
    to: 5000
    log: true
    whole: true
    set: { Content.count: '{}' }
  CCMP.threshold:
    why: It is not given.
    fit: false
    from: 0.5
    to: 2
  CCMP.cellSize:
    why: It is not given.
    fit: false
    from: 125
    to: 500
  Request.askOwnStore:
    why: The text looks an Interest up when a node receives it, and does not say whether the requester does.
    options: [true, false]
  Cache.storeOwn:
    why: The text decides on Data that a node forwards, and does not say whether the requester stores its own reply.
    options: [true, false]

anchors:
  - id: items-100
    says: 'the success ratio with 100 items is 0.241'
    figure: table4
    y: success_ratio
    at: 100
    value: 0.241
    within: 15%
  - id: items-1000
    says: 'the success ratio with 1,000 items is 0.167'
    figure: table4
    y: success_ratio
    at: 1000
    value: 0.167
    within: 15%
  - id: items-10000
    says: 'the success ratio with 10,000 items is 0.134'
    figure: table4
    y: success_ratio
    at: 10000
    value: 0.134
    within: 15%
  - id: items-100000
    says: 'the success ratio with 100,000 items is 0.113'
    figure: table4
    y: success_ratio
    at: 100000
    value: 0.113
    within: 15%
  - id: caches-not-full
    says: storage rises with the size of an item (Figure 7)
    figure: fig7
    y: storage_mean
    at: [20, 100]
    trend: rises
