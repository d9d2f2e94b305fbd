title: CCSAMP
citation: Yao, Wang, Wang and Wu, "Cooperative Caching in Vehicular Content Centric Network based on Social Attributes and Mobility"
synthetic: The city and the social attributes are synthetic.
limits: >-
  As read, the hit ratio is judged as the paper defines it, hits ÷ Interests received. The figures with the controls
  also show hits ÷ requests, which can move the other way.
standIn: always

inputs: [../../city.txt, ../city/common.txt, scenario.txt]
# These are the defaults. Since table 5 and figure 5 name them, naming them here lets all figures share those runs.
set: { CCSAMP.factors: all, CCSAMP.attributes: 6 }
readings:
  as-printed: ../city/as-printed.txt
  one-units: ../city/one-units.txt
  no-bandwidth-limit: [../city/as-printed.txt, ../city/no-bandwidth-limit.txt]
quick: { inputs: ../city/quick.txt, set: { Cache.warmup: 0 } }
sampled: ../city/sampled.txt
calibration: { inputs: ../city/sampled.txt }
movements: 5

series:
  ccsamp: { strategy: ccsamp, label: CCSAMP, own: true }
  dpc: { strategy: dpc, label: DPC }
  ldcc: { strategy: ldcc, label: LDCC }
  dac: { strategy: dac, label: DAC }
  none: { strategy: none, label: No caching, control: true }
  lce: { strategy: lce, replacement: social-popularity, label: LCE, control: true }
  coin: { strategy: ./coin.mjs, label: Coin, control: true }

figures:
  table5:
    title: Each factor alone
    kind: columns
    series: ccsamp
    x: { name: factors, key: CCSAMP.factors, values: [none, trajectory, centrality, social, all], label: Factors }
    y: &hits { y: lookup_hit_ratio, label: Hit ratio }
    also: &requests [hit_ratio, success_ratio, local_hits]
    published: { lookup_hit_ratio: { ccsamp: [0.312, 0.348, 0.354, 0.392, 0.416] } }
  no-factor:
    title: The three ways to read "no factor" in table 5
    kind: columns
    series: ccsamp
    controls: []
    set: { CCSAMP.factors: none }
    x: { name: chance, key: CCSAMP.noFactorChance, values: [0, 0.5, 1], label: Chance of storing }
    y: *hits
  fig4:
    title: The weight of social similarity
    series: ccsamp
    controls: &plain [none, lce]
    x: { name: alpha, key: CCSAMP.alpha, values: [0, 0.3, 0.6, 0.8, 1], label: α }
    y: *hits
  fig5:
    title: The number of social attributes
    series: ccsamp
    controls: *plain
    x: { name: attributes, key: CCSAMP.attributes, values: [1, 2, 4, 6], label: Social attributes }
    y: *hits
  fig6:
    title: Car ownership
    series: ccsamp
    controls: *plain
    x: { name: cars, key: Group.ownCarProb, values: [0, 0.3, 0.6, 1], label: Car ownership }
    y: *hits
  fig7:
    title: The hot zone ratio
    series: ccsamp
    controls: *plain
    x: { name: hot, key: CCSAMP.hotZoneRatio, values: [0.1, 0.3, 0.5, 0.7], label: Hot zone ratio }
    y:
      - *hits
      - &delay { y: mean_delay, label: Average delay (s) }
    also: *requests
  fig8:
    title: Content size
    x: { name: size, key: Content.size, values: [25, 50, 75, 100, 125], unit: M, label: Content size (MB) }
    y: [*hits, *delay, { y: storage_mean, label: Average storage (MB) }]
    also: [storage_bus, storage_taxi, storage_person, hit_ratio, success_ratio, local_hits]
  fig9:
    title: The caching node ratio
    x: { name: ratio, key: Cache.nodeRatio, values: [0.1, 0.4, 0.7, 1], label: Caching node ratio }
    y: [*hits, *delay, { y: mean_hops, label: Average hops }, { y: storage_sd, label: Storage deviation (MB) }]
    also: *requests
  table6:
    title: The number of contents
    series: ccsamp
    x: &contents { name: contents, key: Content.count, values: [100, 1000, 10000, 100000], label: Contents, log: true }
    y: *hits
    published: { lookup_hit_ratio: { ccsamp: [0.552, 0.416, 0.322, 0.258] } }
    within: 15%
  fig10:
    title: The number of contents, by scheme
    x: *contents
    y: [*hits, *delay]
    also: *requests

claims:
  - id: ccsamp-1
    says: the hit ratio with all three factors is 0.416
    figure: table5
    y: lookup_hit_ratio
    at: all
    value: 0.416
  - id: ccsamp-2
    says: the hit ratio with social similarity alone is 0.392
    figure: table5
    y: lookup_hit_ratio
    at: social
    value: 0.392
  - id: ccsamp-3
    says: the hit ratio with bridging centrality alone is 0.354
    figure: table5
    y: lookup_hit_ratio
    at: centrality
    value: 0.354
  - id: ccsamp-4
    says: the hit ratio with the trajectory alone is 0.348
    figure: table5
    y: lookup_hit_ratio
    at: trajectory
    value: 0.348
  - id: ccsamp-5
    says: the hit ratio with no factor is 0.312
    figure: table5
    y: lookup_hit_ratio
    at: none
    value: 0.312
  - id: ccsamp-6
    says: all three factors beat the social factor alone, which beats none
    figure: table5
    y: lookup_hit_ratio
    along: factors
    order: [all, social, none]
    published: 'all three > social only > no factor'
  - id: ccsamp-7
    says: the hit ratio rises with α up to 0.6
    figure: fig4
    y: lookup_hit_ratio
    at: [0, 0.3, 0.6]
    trend: rises
    published: rises up to alpha 0.6
  - id: ccsamp-8
    says: the hit ratio rises with the number of social attributes
    figure: fig5
    y: lookup_hit_ratio
    trend: rises
  - id: ccsamp-9
    says: the hit ratio falls as more people own a car
    figure: fig6
    y: lookup_hit_ratio
    trend: falls
  - id: ccsamp-10
    says: the hit ratio rises with the hot zone ratio
    figure: fig7
    y: lookup_hit_ratio
    at: [0.1, 0.3, 0.5]
    trend: rises
  - id: ccsamp-11
    says: delay falls with the hot zone ratio
    figure: fig7
    y: mean_delay
    at: [0.1, 0.3, 0.5]
    trend: falls
  - id: ccsamp-12
    says: CCSAMP has the best hit ratio over the content sizes
    figure: fig8
    y: lookup_hit_ratio
    order: [ccsamp, [dpc, ldcc, dac]]
    main: true
  - id: ccsamp-13
    says: CCSAMP has a better hit ratio than some rival at some content size
    figure: fig8
    y: lookup_hit_ratio
    gain: '+29.66%'
    against: [dpc, ldcc, dac]
    largest: true
  - id: ccsamp-14
    says: CCSAMP has less delay than some rival at some content size
    figure: fig8
    y: mean_delay
    gain: '-26.74%'
    against: [dpc, ldcc, dac]
    largest: true
  - id: ccsamp-15
    says: DAC has the most delay
    figure: fig8
    y: mean_delay
    order: [dac, [ccsamp, dpc, ldcc]]
  - id: ccsamp-16
    says: the hit ratio rises as more nodes cache
    figure: fig9
    y: lookup_hit_ratio
    trend: rises
  - id: ccsamp-17
    says: CCSAMP has the best hit ratio over the caching node ratios
    figure: fig9
    y: lookup_hit_ratio
    order: [ccsamp, [dpc, ldcc], dac]
  - id: ccsamp-18
    says: CCSAMP needs the fewest hops
    figure: fig9
    y: mean_hops
    order: [[dpc, ldcc, dac], ccsamp]
  - id: ccsamp-19
    says: the hit ratio with 100 contents is 0.552
    figure: table6
    y: lookup_hit_ratio
    at: 100
    value: 0.552
    fitted: true
  - id: ccsamp-20
    says: the hit ratio with 1,000 contents is 0.416
    figure: table6
    y: lookup_hit_ratio
    at: 1000
    value: 0.416
    fitted: true
  - id: ccsamp-21
    says: the hit ratio with 10,000 contents is 0.322
    figure: table6
    y: lookup_hit_ratio
    at: 10000
    value: 0.322
    fitted: true
  - id: ccsamp-22
    says: the hit ratio with 100,000 contents is 0.258
    figure: table6
    y: lookup_hit_ratio
    at: 100000
    value: 0.258
    fitted: true
  - id: ccsamp-23
    says: CCSAMP has the best hit ratio over the catalogue sizes
    figure: fig10
    y: lookup_hit_ratio
    order: [ccsamp, [dpc, ldcc, dac]]
  - id: ccsamp-24
    says: CCSAMP has the least delay
    figure: fig8
    y: mean_delay
    order: [[dpc, ldcc, dac], ccsamp]
  - id: ccsamp-25
    says: the hit ratio falls as the catalogue grows
    figure: table6
    y: lookup_hit_ratio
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
    from: 60
    to: 100% of the run
    log: true
  LDCC.sticky:
    why: A reconstruction, whose term matters only if its roles move.
    options: [true, false]
  rivals' replacement:
    why: It is known only at second hand.
    options:
      - { label: their own }
      - { label: lru, series: { dpc: { replacement: lru }, ldcc: { replacement: lru }, dac: { replacement: lru } } }
      - label: lfu-aging
        series: { dpc: { replacement: lfu-aging }, ldcc: { replacement: lfu-aging }, dac: { replacement: lfu-aging } }
  CCSAMP.lambda:
    why: It is not given; the range is from weeks to half an hour.
    fit: false
    from: 5.0e-7
    to: 0.0005
    log: true
  no factor:
    why: It is not defined.
    fit: false
    options: [0.5, 1, 0]
    set: { CCSAMP.noFactorChance: '{}' }
  CCSAMP.lookAhead:
    why: It is not given, and in 10 s a node hardly ever leaves its zone.
    fit: false
    from: 10
    to: 600
    log: true
  Request.askOwnStore:
    why: The text looks an Interest up when a node receives it, and does not say whether the requester does.
    options: [true, false]
  Cache.storeOwn:
    why: The text decides on Data that a node forwards, and does not say whether the requester stores its own reply.
    options: [true, false]
  hit ratio:
    why: The text divides hits by the Interests received, but two captions say "Success Ratio".
    options:
      - label: of the Interests received
      - { label: of the requests, columns: { lookup_hit_ratio: hit_ratio } }
      - { label: success, columns: { lookup_hit_ratio: success_ratio } }
  Trace.socialByGroup:
    why: The paper presumes that similar people meet more often.
    from: 0
    to: 1

anchors:
  - id: items-100
    says: 'the hit ratio with 100 items is 0.552'
    figure: table6
    y: lookup_hit_ratio
    at: 100
    value: 0.552
    within: 15%
  - id: items-1000
    says: 'the hit ratio with 1,000 items is 0.416'
    figure: table6
    y: lookup_hit_ratio
    at: 1000
    value: 0.416
    within: 15%
  - id: items-10000
    says: 'the hit ratio with 10,000 items is 0.322'
    figure: table6
    y: lookup_hit_ratio
    at: 10000
    value: 0.322
    within: 15%
  - id: items-100000
    says: 'the hit ratio with 100,000 items is 0.258'
    figure: table6
    y: lookup_hit_ratio
    at: 100000
    value: 0.258
    within: 15%
  - id: dac-hits
    says: of the three rivals, DAC has the lowest hit ratio (Figure 9a)
    figure: fig9
    y: lookup_hit_ratio
    order: [[dpc, ldcc], dac]
  - id: dac-delay
    says: of the three rivals, DAC has the most delay (Figure 8b)
    figure: fig8
    y: mean_delay
    order: [dac, [dpc, ldcc]]
