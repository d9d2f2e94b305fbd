title: CSPC
citation: Zhao, Qin, Gao, Foh and Chao, "An Efficient Cache Strategy in Information Centric Networking Vehicle-to-Vehicle Scenario"
synthetic: The traffic is synthetic, with no queues or lights.
limits: >-
  The paper does not give the number of vehicles or the request rate. A hop takes 1 ms, whatever the load. Given the
  anchors, the three gains in delay under LRU are one prediction, and so are the three in hits. The +73.33% of cspc-16
  contradicts the order that the paper gives in the same paragraph.
standIn: always

inputs: scenario.txt
# These are the defaults. Since figures 8 and 9 name them, naming them here lets all figures share those runs.
set: { CSPC.weights: '1/3, 1/3, 1/3', CSPC.lambda: -1, CSPC.gamma: 1 }
quick: { inputs: quick.txt, set: { Cache.warmup: 0 } }
sampled: sampled.txt
calibration: { inputs: sampled.txt }
follows: { radio.transmitRange: Trace.range }
movements: 5

series:
  cspc: { strategy: cspc, label: CSPC, own: true }
  lce: { strategy: lce, label: LCE }
  prob: { strategy: prob, label: Prob(0.5) }
  lcd: { strategy: lcd, label: LCD }
  none: { strategy: none, label: No caching, control: true }
  coin: { strategy: ./coin.mjs, label: Coin, control: true }

figures:
  fig5:
    title: Cache size, by strategy
    x: &cache
      name: cache
      key: Cache.size
      values: [0.5, 1, 2, 4]
      unit: '%'
      label: Cache size (% of the catalogue)
    across: &policies { key: replacement, values: [lru, lfu], labels: [LRU, LFU], label: Replacement }
    y:
      - &delay { y: mean_delay, label: Average delay (s) }
      - { y: hit_ratio, label: Cache hit ratio, where: { replacement: lru } }
      - { y: mean_hops, label: Average hops, where: { replacement: lru } }
    also: [local_hits]
  fig6:
    title: The Zipf exponent
    x: { name: zipf, key: Request.zipf, values: [0.6, 0.85, 1, 1.2], label: Zipf exponent }
    across: *policies
    y: *delay
  fig7:
    title: Cache size, by replacement
    series: cspc
    x: *cache
    by: { key: replacement, values: [ppccr, ppcr, lru, lfu], labels: [PPCCR, PPCR, LRU, LFU], label: Replacement }
    y: &three
      - { y: hit_ratio, label: Cache hit ratio }
      - { y: mean_hops, label: Average hops }
      - *delay
  fig8:
    title: The weights of the three factors
    series: cspc
    replacement: lru
    x: *cache
    by:
      name: weights
      key: CSPC.weights
      values: ['1/3, 1/3, 1/3', '1/4, 2/4, 1/4', '2/4, 1/4, 1/4', '1/4, 1/4, 2/4']
      label: Weights
    y: *three
  fig9:
    title: The adjustments of the hop interval
    series: cspc
    replacement: lru
    x: *cache
    by:
      name: adjustments
      values: ['(1, -1)', '(2, -1)', '(1, -2)', '(0, 0)']
      label: Adjustments
      sets:
        '(1, -1)': { CSPC.lambda: -1, CSPC.gamma: 1 }
        '(2, -1)': { CSPC.lambda: -2, CSPC.gamma: 1 }
        '(1, -2)': { CSPC.lambda: -1, CSPC.gamma: 2 }
        '(0, 0)': { CSPC.lambda: 0, CSPC.gamma: 0 }
    y: *three

claims:
  - id: cspc-1
    says: CSPC has less delay than LCE under LRU
    figure: fig5
    y: mean_delay
    at: 2
    where: { replacement: lru }
    gain: '-41.38%'
    against: lce
    needs: full caches
    main: true
  - id: cspc-2
    says: CSPC has less delay than Prob(0.5)
    figure: fig5
    y: mean_delay
    at: 2
    where: { replacement: lru }
    gain: '-35.85%'
    against: prob
    needs: full caches
  - id: cspc-3
    says: CSPC has less delay than LCD
    figure: fig5
    y: mean_delay
    at: 2
    where: { replacement: lru }
    gain: '-23.91%'
    against: lcd
    needs: full caches
  - id: cspc-4
    says: CSPC has less delay than LCE under LFU
    figure: fig5
    y: mean_delay
    at: 2
    where: { replacement: lfu }
    gain: '-47.55%'
    against: lce
    needs: full caches
  - id: cspc-5
    says: CSPC has a better hit ratio than LCE
    figure: fig5
    y: hit_ratio
    at: 2
    where: { replacement: lru }
    gain: '+122.28%'
    against: lce
    needs: full caches
  - id: cspc-6
    says: CSPC has a better hit ratio than Prob(0.5)
    figure: fig5
    y: hit_ratio
    at: 2
    where: { replacement: lru }
    gain: '+67.49%'
    against: prob
    needs: full caches
  - id: cspc-7
    says: CSPC has a better hit ratio than LCD
    figure: fig5
    y: hit_ratio
    at: 2
    where: { replacement: lru }
    gain: '+61.90%'
    against: lcd
    needs: full caches
  - id: cspc-8
    says: CSPC needs fewer hops than LCE
    figure: fig5
    y: mean_hops
    at: 2
    where: { replacement: lru }
    gain: '-26.31%'
    against: lce
    needs: full caches
  - id: cspc-9
    says: delay falls as the Zipf exponent grows
    figure: fig6
    y: mean_delay
    trend: falls
  - id: cspc-10
    says: CSPC has less delay than LCE at the exponent 0.85
    figure: fig6
    y: mean_delay
    at: 0.85
    where: { replacement: lru }
    gain: '-37.84%'
    against: lce
  - id: cspc-11
    says: PPCCR has a better hit ratio than LRU
    figure: fig7
    y: hit_ratio
    along: replacement
    gain: '+29.42%'
    of: ppccr
    against: lru
    needs: full caches
  - id: cspc-12
    says: PPCCR has a better hit ratio than LFU
    figure: fig7
    y: hit_ratio
    along: replacement
    gain: '+15.73%'
    of: ppccr
    against: lfu
    needs: full caches
  - id: cspc-13
    says: PPCCR has less delay than PPCR
    figure: fig7
    y: mean_delay
    at: 0.5
    along: replacement
    gain: '-13.91%'
    of: ppccr
    against: ppcr
    needs: full caches
  - id: cspc-14
    says: half the weight on privacy gives a better hit ratio than equal weights
    figure: fig8
    y: hit_ratio
    at: 0.5
    along: weights
    gain: '+45%'
    of: '1/4, 1/4, 2/4'
    against: '1/3, 1/3, 1/3'
    needs: full caches
  - id: cspc-15
    says: the adjustments (2, -1) give a better hit ratio than none
    figure: fig9
    y: hit_ratio
    at: 1
    along: adjustments
    order: ['(2, -1)', '(0, 0)']
    published: '(2 -1) > (0 0)'
    needs: full caches
  - id: cspc-16
    says: the adjustments (2, -1) give a gain in hit ratio
    figure: fig9
    y: hit_ratio
    at: 1
    along: adjustments
    gain: '+73.33%'
    of: '(2, -1)'
    against: '(0, 0)'
    needs: full caches

# An open value with `fit: false` is one that only the paper's scheme reads, or that no anchor depends on.
open:
  catalogue:
    why: '"Data packet 100,000" may count packets.'
    from: 1000
    to: 100000
    log: true
    whole: true
    set: { Content.count: '{}' }
  vehicles:
    why: At 300 m, the graph goes from partitioned to connected.
    from: 100
    to: 600
    whole: true
    set: { Group.nrofHosts: '{}' }
  seconds between requests:
    why: The caches go from thrashing to idle.
    from: 0.1
    to: 10
    log: true
    set: { Request.interval: '{}' }
  requesters (%):
    why: It is not given.
    from: 10
    to: 100
    whole: true
    set: { Request.hosts: '{}%' }
  warm-up:
    why: It is not given.
    from: 0
    to: 50% of the run
    set: { Cache.warmup: '{}' }
  lifetime:
    why: It is not given.
    from: 1
    to: 30
    set: { Request.ttl: '{}' }
  retries:
    why: It is not given.
    from: 0
    to: 3
    whole: true
    set: { Forwarding.retries: '{}' }
  forwarding:
    why: The Data's route is said not to be the focus.
    options: [flood-interest, flood, shortest-path]
    set: { Forwarding.mode: '{}' }
  M:
    why: It is not given.
    fit: false
    from: 3
    to: 10
    whole: true
    set: { CSPC.levels: '{}' }
  T:
    why: It is not given.
    fit: false
    from: 10
    to: 120
    whole: true
    set: { CSPC.window: '{}' }
  lowest utility:
    why: It is not given.
    fit: false
    from: 0.1
    to: 0.6
    set: { CSPC.utilities: '1, 0.9, 0.8, {}' }
  K:
    why: It is not given.
    fit: false
    from: 20
    to: 1000
    log: true
    whole: true
    set: { PPCR.periodLength: '{}' }
  n:
    why: It is not given.
    fit: false
    from: 3
    to: 20
    whole: true
    set: { PPCR.periods: '{}' }
  drift:
    why: A popularity forecast needs a trend to find.
    options:
      - { label: none }
      - { from: 50, to: 500, set: { Request.drift: '{}' } }
  Request.askOwnStore:
    why: The text looks an Interest up when a node receives it, and does not say whether the requester does.
    options: [true, false]
  Cache.storeOwn:
    why: The text decides on Data that a node forwards, and does not say whether the requester stores its own reply.
    options: [true, false]
  Request.shift:
    why: The shift of Eq. 7 is not given.
    from: 0
    to: 10
  Forwarding.discarded:
    why: To discard a packet may be to drop it, or only not to store it.
    options: [dropped, forwarded]

# CSPC cancels out of the ratio of two of its stated gains, which leaves the ratio of two baselines.
anchors:
  - id: prob-hits
    says: Prob(0.5) has 1.33 times LCE's hit ratio
    figure: fig5
    y: hit_ratio
    series: prob
    over: lce
    at: 2
    where: { replacement: lru }
    value: 1.33
    within: 15%
  - id: lcd-hits
    says: LCD has 1.37 times LCE's hit ratio
    figure: fig5
    y: hit_ratio
    series: lcd
    over: lce
    at: 2
    where: { replacement: lru }
    value: 1.37
    within: 15%
  - id: prob-hops
    says: Prob(0.5) has 1.02 times LCE's hops
    figure: fig5
    y: mean_hops
    series: prob
    over: lce
    at: 2
    where: { replacement: lru }
    value: 1.02
    within: 15%
  - id: lcd-hops
    says: LCD has 0.81 times LCE's hops
    figure: fig5
    y: mean_hops
    series: lcd
    over: lce
    at: 2
    where: { replacement: lru }
    value: 0.81
    within: 15%
  - id: prob-delay
    says: Prob(0.5) has 0.91 times LCE's delay
    figure: fig5
    y: mean_delay
    series: prob
    over: lce
    at: 2
    where: { replacement: lru }
    value: 0.91
    within: 15%
  - id: lcd-delay
    says: LCD has 0.77 times LCE's delay
    figure: fig5
    y: mean_delay
    series: lcd
    over: lce
    at: 2
    where: { replacement: lru }
    value: 0.77
    within: 15%
  - id: lce-hits
    says: LCE's hit ratio is at most 0.45, since CSPC's is 2.22 times that
    figure: fig5
    y: hit_ratio
    series: lce
    at: 2
    where: { replacement: lru }
    atMost: 0.45
  - id: lce-rises
    says: LCE's hit ratio rises from 0.5% to 4% caches
    figure: fig5
    y: hit_ratio
    series: lce
    at: [0.5, 4]
    where: { replacement: lru }
    trend: rises
