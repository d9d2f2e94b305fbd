title: PCCMPV
citation: Elsayed, Abdelhamid and Hassanein, "Probabilistic Cooperative Caching in VANETs for Social Networking"
synthetic: The traffic is synthetic, with no queues or lights.
limits: CADD and DPC have fewer caches than PCCMPV, and forwarding of their own.
standIn: always

inputs: scenario.txt
quick: quick.txt
# A fit measures for one lifetime of the posts.
calibration: { set: { Scenario.endTime: 1200 } }
movements: 5

series:
  pccmpv: { strategy: pccmpv, label: PCCMPV, own: true }
  cadd:
    strategy: cadd
    label: CADD
    set: { Cache.hosts: rsu, Forwarding.relays: roadside-first, Forwarding.askNeighbours: false }
  dpc:
    strategy: dpc
    label: DPC
    set: { Cache.hosts: car, Forwarding.relays: any, Forwarding.askNeighbours: false, DPC.pair: provider-consumer }
  none: { strategy: none, label: No caching, control: true }
  lce: { strategy: lce, label: LCE, control: true }
  coin: { strategy: ./coin.mjs, label: Coin, control: true }

figures:
  fig2:
    title: Vehicle density
    x: { name: vehicles, key: Group.nrofHosts, values: [200, 400, 600, 800, 1000], label: Moving vehicles }
    y:
      - { y: mean_delay, label: Average delay (s) }
      - { y: reply_delivery_ratio, label: Packet delivery ratio }
      - { y: hit_share, label: Cache hit ratio }
    also: [local_hits, caches_mean]
    remark: >-
      As in the paper, the schemes differ in more than placement. CADD caches only at 35 spots and routes through them,
      DPC caches only in moving vehicles, and neither consults its neighbours' caches. The controls have PCCMPV's
      caches and forwarding.

claims:
  - id: pccmpv-1
    says: PCCMPV has less delay than CADD and DPC
    figure: fig2
    y: mean_delay
    order: [dpc, cadd, pccmpv]
    main: true
  - id: pccmpv-2
    says: PCCMPV delivers more of its replies than CADD and DPC
    figure: fig2
    y: reply_delivery_ratio
    order: [pccmpv, [cadd, dpc]]
  - id: pccmpv-3
    says: more of PCCMPV's replies come from a cache than CADD's and DPC's
    figure: fig2
    y: hit_share
    order: [pccmpv, [cadd, dpc]]
  - id: pccmpv-4
    says: delay falls as vehicles increase
    figure: fig2
    y: mean_delay
    trend: falls
    needs: moving relays
  - id: pccmpv-5
    says: more replies come from a cache as vehicles increase
    figure: fig2
    y: hit_share
    trend: rises
    needs: moving relays

# An open value with `fit: false` is one that only the paper's scheme reads, or that no anchor depends on.
open:
  block length:
    why: City blocks; the rule of two heads implies some above 150 m.
    options:
      - label: '100'
        set:
          MapBasedMovement.mapFile1: blocks/100.wkt
          Trace.rsus: blocks/100.csv
          MovementModel.worldSize: '500, 500'
      - { label: '200' }
      - label: '300'
        set:
          MapBasedMovement.mapFile1: blocks/300.wkt
          Trace.rsus: blocks/300.csv
          MovementModel.worldSize: '1500, 1500'
      - label: '400'
        set:
          MapBasedMovement.mapFile1: blocks/400.wkt
          Trace.rsus: blocks/400.csv
          MovementModel.worldSize: '2000, 2000'
      - label: '500'
        set:
          MapBasedMovement.mapFile1: blocks/500.wkt
          Trace.rsus: blocks/500.csv
          MovementModel.worldSize: '2500, 2500'
      - label: '600'
        set:
          MapBasedMovement.mapFile1: blocks/600.wkt
          Trace.rsus: blocks/600.csv
          MovementModel.worldSize: '3000, 3000'
  public figures:
    why: It is not given.
    from: 4
    to: 80
    log: true
    whole: true
    set: { Content.publishers: '{}', Content.count: '{*4}' }
  item (kB):
    why: An item may be a packet or a photo.
    from: 1
    to: 200
    log: true
    set: { Content.size: '{}k' }
  link (Mbit/s):
    why: These are the rates of 802.11p.
    from: 3
    to: 27
    set: { radio.transmitSpeed: '{*125}k' }
  origin:
    why: It is only said to be far away.
    options:
      - { label: corner }
      - { label: edge, set: { Content.origins: spot2 } }
      - { label: centre, set: { Content.origins: spot14 } }
  lifetime:
    why: It is not given.
    from: 5
    to: 75
    set: { Request.ttl: '{}' }
  loss:
    why: It used ns-3, where drops drive its delivery ratio.
    from: 0
    to: 0.1
    set: { Forwarding.loss: '{}' }
  channel:
    why: It used ns-3.
    options: [whole, shared]
    set: { Forwarding.transfer: '{}' }
  rivals' forwarding:
    why: It is not described.
    options:
      - { label: their own }
      - label: PCCMPV's
        series:
          cadd: { set: { Forwarding.relays: heads-first, Forwarding.askNeighbours: true } }
          dpc: { set: { Forwarding.relays: heads-first, Forwarding.askNeighbours: true } }
  Request.askOwnStore:
    why: The text looks an Interest up when a node receives it, and does not say whether the requester does.
    options: [true, false]
  Cache.storeOwn:
    why: The text decides on Data that a node forwards, and does not say whether the requester stores its own reply.
    options: [true, false]
  who uses the spots:
    why: CADD's caching spots are part of that scheme.
    options:
      - label: every scheme
      - label: CADD alone
        set: { Forwarding.roadsideRelays: false }
        series: { cadd: { set: { Forwarding.roadsideRelays: true } } }

anchors:
  - id: rivals-delay
    says: DPC has more delay than CADD (Figure 2a)
    figure: fig2
    y: mean_delay
    order: [dpc, cadd]
  # The paper shows losses at the lowest density, and its text gives no number. The threshold is ours.
  - id: cadd-loses
    says: CADD loses at least 5% of its replies at the lowest density
    figure: fig2
    y: reply_delivery_ratio
    series: cadd
    at: 200
    atMost: 0.95
  - id: dpc-loses
    says: DPC loses at least 5% of its replies at the lowest density
    figure: fig2
    y: reply_delivery_ratio
    series: dpc
    at: 200
    atMost: 0.95
