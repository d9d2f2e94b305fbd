/**
 * A slow, plain simulator of the model in docs/replay.md, to hold the engine against. It shares no code with it, keeps
 * every packet as an object, and works out neighbours, routes and the next transfer afresh each time that it needs them.
 * Its strategy is LCE under LRU, and with `pushes` a node also offers what it has newly stored to one neighbour.
 */
const [CONTACT, TIMER, HOP, REQUEST] = [0, 1, 2, 3];

export function simulate(scenario) {
  const { nodes, contacts, mode, transfer, size, slots, ttl, hopDelay, hopLimit = Infinity, cloud } = scenario;
  const { sources, caches, fixed, tracks } = scenario;
  const sums = { hits: 0, local: 0, fixed: 0, delay: 0, hops: 0, bytes: 0, aborted: 0, evictions: 0 };
  Object.assign(sums, { lookups: 0, lookupHits: 0, backhaul: 0, cellular: 0, interests: 0, cached: 0 });
  const stores = Array.from({ length: nodes }, () => []);
  for (const [node, item] of scenario.prefetched) {
    stores[node].push(item);
    sums.bytes += size;
  }
  const floodsInterests = mode.startsWith('flood');
  let now = 0;
  let version = 0;
  /** Set where the outcome hangs on the order of two things at one instant, which the model leaves open. */
  let isAmbiguous = false;

  const events = [];
  let added = 0;
  const at = (time, kind, action) => events.push({ time, kind, action, turn: added++ });
  const without = (list, one) => list.splice(list.indexOf(one), 1);

  // The graph

  const begun = [];
  const linksOf = (node) => begun.filter(({ a, b, end }) => end > now && (a === node || b === node));
  const neighbours = (node) => linksOf(node).map(({ a, b }) => a + b - node);
  const link = (node, peer) => linksOf(node).find(({ a, b }) => a + b - node === peer);
  const changes = () => begun.length + begun.filter(({ end }) => end <= now).length;

  /** A map from each reachable node, nearest first, to its path back to a start. */
  function paths(starts) {
    const found = new Map(starts.map((node) => [node, [node]]));
    for (const [node, path] of found) {
      for (const peer of neighbours(node)) if (!found.has(peer)) found.set(peer, [peer, ...path]);
    }
    return found;
  }

  const place = (node) => tracks[node].from.map((start, axis) => start + tracks[node].speed[axis] * now);
  const distance = (node, [x, y]) => Math.hypot(place(node)[0] - x, place(node)[1] - y);

  // Stores

  const isOrigin = (node) => !cloud && sources.includes(node);
  const isGateway = (node) => cloud && sources.includes(node);
  const isOpen = (node, requester) => node !== requester || scenario.askOwnStore;
  const canServe = (node, item, requester) =>
    isOrigin(node) || (isOpen(node, requester) && stores[node].includes(item));
  const touch = (node, item) => stores[node].push(...without(stores[node], item));
  const pushing = new Set();

  function store({ node, item, requester, version: fetched }) {
    if (node === requester && !scenario.storeOwn) return;
    if (fetched !== version || !caches.includes(node)) return;
    if (stores[node].includes(item)) return void touch(node, item);
    if (stores[node].push(item) > slots) {
      stores[node].shift();
      sums.evictions++;
    }
    const to = scenario.pushes ? neighbours(node).find((peer) => peer > node && !canServe(peer, item)) : undefined;
    if (to === undefined || pushing.has(`${to} ${item}`)) return;
    pushing.add(`${to} ${item}`);
    send({ kind: 'push', node, item, version, attempt: { request: { expires: Infinity } } }, to);
  }

  // Links

  const queued = [];
  const onAir = [];
  /** The pieces that each node has of an item, as [bytes, the share of them that came from caches]. */
  const parts = new Map();
  const piecesAt = (node, item) => parts.get(`${node} ${item} ${version}`) ?? [];
  const partAt = (node, item) => piecesAt(node, item).reduce((sum, [bytes]) => sum + bytes, 0);
  const cachedShare = ({ kind, node, item, share, fromCache }) =>
    kind === 'push' ? Number(stores[node].includes(item)) : (share ?? Number(fromCache));
  const isBusy = (node) => onAir.some((sent) => sent.node === node || sent.to === node);
  const isLive = (packet) => now < packet.attempt.request.expires;
  const moved = (packet, to) => ({ ...packet, from: packet.node, node: to, hops: packet.hops + 1 });

  function send(packet, to) {
    if (packet.kind !== 'interest' && transfer !== 'instant') {
      const entry = { packet, to };
      queued.push(entry);
      startTransfers();
      return giveUpIfStuck(entry);
    }
    if (packet.kind === 'interest') sums.interests++;
    else sums.bytes += size;
    at(now + hopDelay, HOP, () => arrive(moved(packet, to)));
  }

  let lastLoss = -1;
  function giveUpIfStuck(entry) {
    const { packet, to } = entry;
    at(Math.min(link(packet.node, to).end, packet.attempt.request.expires), TIMER, () => {
      if (!queued.includes(entry)) return;
      without(queued, entry);
      lose(packet, to);
    });
  }

  function startTransfers() {
    if (transfer === 'instant') return;
    const carriedData = mode === 'flood' ? attempts.flatMap(({ data }) => [...data.values()]) : [];
    const offers = carriedData
      .filter(({ hops }) => hops < hopLimit)
      .flatMap((packet) => neighbours(packet.node).map((to) => ({ packet, to })))
      .filter(({ packet, to }) => !packet.attempt.supplied.has(to));
    const isFree = (node) => !isBusy(node) && !(transfer === 'shared' && neighbours(node).some(isBusy));
    const order = ({ packet, to }) => {
      const { kind, requester, attempt, node } = packet;
      return [kind === 'push' ? 2 : Number(requester !== to), attempt.request.serial ?? 0, -link(node, to).rate];
    };
    const compare = (p, q) =>
      order(p)
        .map((value, i) => value - order(q)[i])
        .find(Boolean) ?? 0;
    const [next, rival] = [...queued, ...offers]
      .filter(({ packet, to }) => isLive(packet) && link(packet.node, to) && isFree(packet.node) && isFree(to))
      .sort(compare);
    if (!next) return;
    const isInLine = queued.includes(next) && rival?.packet.node === next.packet.node;
    if (rival && compare(next, rival) === 0 && !isInLine) isAmbiguous = true;
    if (queued.includes(next)) without(queued, next);
    begin(next);
    startTransfers();
  }

  function begin({ packet, to }) {
    const { rate, end } = link(packet.node, to);
    const missing = size - partAt(to, packet.item);
    const cut = Math.min(end, packet.attempt.request.expires);
    const bytes = Math.min(missing, (cut - now) * rate);
    const sending = { node: packet.node, to };
    onAir.push(sending);
    at(Math.min(cut, now + missing / rate), TIMER, () => {
      sums.bytes += bytes;
      if (partAt(to, packet.item) < packet.attempt.request.skipped?.get(packet.node)) fetchRest(packet);
      const pieces = [...piecesAt(to, packet.item), [bytes, cachedShare(packet)]];
      const total = (weigh) => pieces.reduce((sum, [length, share]) => sum + length * weigh(share), 0);
      if (transfer === 'resume') parts.set(`${to} ${packet.item} ${version}`, bytes === missing ? [] : pieces);
      if (bytes === missing) arrive({ ...moved(packet, to), share: total((share) => share) / total(() => 1) });
      else {
        sums.aborted++;
        lose(packet, to);
      }
      without(onAir, sending);
      startTransfers();
    });
  }

  function lose(packet, to) {
    if (packet.kind === 'push') return void pushing.delete(`${to} ${packet.item}`);
    if (mode === 'flood' || !isLive(packet)) return;
    if (lastLoss === now) isAmbiguous = true;
    lastLoss = now;
    if (mode === 'geographic' || mode === 'flood-interest') forwardData(packet);
    else askAgain(packet);
  }

  // What a node does with a packet

  function arrive(packet) {
    const { kind, node, from, item, attempt } = packet;
    if (kind === 'push') return (pushing.delete(`${node} ${item}`), store(packet));
    if (kind === 'data' && scenario.overhear) {
      for (const { a, b, start, rate } of linksOf(from)) {
        const hasHeardAll = transfer === 'instant' || start + size / rate <= now;
        if (a + b - from !== node && hasHeardAll) store({ ...packet, node: a + b - from });
      }
    }
    if (!isLive(packet) || attempt.hasData.has(node)) return;
    if (kind === 'interest') return (attempt.cameFrom.set(node, from), lookUp(packet));
    markHolder(packet);
    store(packet);
    passOn(packet);
  }

  function markHolder({ node, attempt }) {
    if (mode === 'flood') for (const known of [attempt.reached, attempt.supplied, attempt.hasData]) known.add(node);
  }

  function answer(interest, server, fromCache) {
    interest.attempt.request.isAnswered = true;
    const way = interest.attempt.route?.slice(0, interest.hops);
    return {
      ...interest,
      kind: 'data',
      server,
      fromCache,
      hops: 0,
      version,
      way,
      isLocal: server === interest.requester,
    };
  }

  function lookUp(interest) {
    const { node, item, requester } = interest;
    const isHeld = isOpen(node, requester) && stores[node].includes(item);
    if (isOpen(node, requester) && caches.includes(node)) sums.lookups++;
    if (node !== requester && caches.includes(node)) interest.attempt.request.hasReached = true;
    if (isHeld) {
      sums.lookupHits++;
      touch(node, item);
    }
    if (!canServe(node, item, requester)) return onMiss(interest);
    const data = answer(interest, node, isHeld);
    markHolder(data);
    passOn(data);
  }

  function passOn(data) {
    const { node, requester, attempt } = data;
    const { request } = attempt;
    const held = takePending(node, data.item);
    if (node !== requester) forwardData(data);
    else {
      if (!request.isSatisfied) {
        request.isSatisfied = true;
        sums.delay += now - request.time;
        sums.hops += data.hops;
        sums.cached += cachedShare(data);
        if (data.fromCache) sums.hits++;
        if (data.fromCache && data.isLocal) sums.local++;
        if (data.fromCache && (fixed.includes(data.server) || isGateway(data.server))) sums.fixed++;
      }
      withdraw(request);
      endPending(request);
    }
    for (const interest of held.filter((one) => isLive(one) && !one.attempt.hasData.has(node))) {
      const { server, fromCache, hops, version } = data;
      const copy = { ...answer(interest, server, fromCache), hops, version };
      copy.isLocal &&= hops === 0 && !data.wasFetched;
      markHolder(copy);
      passOn(copy);
    }
  }

  // Aggregation and the cloud

  const pending = [];

  function takePending(node, item) {
    const entry = pending.find((one) => one.node === node && one.item === item);
    return entry ? without(pending, entry)[0].held : [];
  }

  function endPending(request) {
    for (const entry of pending.filter(({ leader }) => leader === request).reverse()) {
      for (const interest of takePending(entry.node, entry.item)) {
        const isWanted = interest.hops > 0 || !interest.attempt.request.isSatisfied;
        if (isWanted && isLive(interest) && !interest.attempt.hasData.has(entry.node)) onMiss(interest);
      }
    }
  }

  function waitsFor(request, other) {
    if (request === other) return true;
    const entry = pending.find(({ held }) => held.some(({ attempt }) => attempt.request === request));
    return !floodsInterests && entry !== undefined && waitsFor(entry.leader, other);
  }

  function onMiss(interest) {
    const { node, item, hops, attempt } = interest;
    const { request } = attempt;
    const entry = pending.find((one) => one.node === node && one.item === item);
    if (entry && !attempt.isRetry && !waitsFor(entry.leader, request)) return void entry.held.push(interest);
    if (scenario.aggregate && !entry && !request.isSatisfied && (hops < hopLimit || isGateway(node))) {
      pending.push({ node, item, leader: request, held: [] });
    }
    if (!isGateway(node)) return forwardInterest(interest);
    const peer =
      cloud.peerDelay === undefined ? undefined : sources.find((other) => canServe(other, item, request.node));
    if (peer !== undefined) {
      touch(peer, item);
      return fetch(answer(interest, peer, true), cloud.peerDelay);
    }
    const had = hops > 0 ? partAt(interest.from, item) : 0;
    request.skipped.set(node, had);
    const delay = queueFor(node) + cloud.delay + (size - had) / capacity;
    if (queueFor(node) > 0 && now + delay >= request.expires) return;
    useBackhaul(node, size - had);
    fetch(answer(interest, node, false), delay);
  }

  const capacity = cloud?.capacity ?? Infinity;
  const linkBusyUntil = Array(nodes).fill(0);
  const queueFor = (gateway) => Math.max(0, linkBusyUntil[gateway] - now);

  function useBackhaul(gateway, bytes) {
    linkBusyUntil[gateway] = now + queueFor(gateway) + bytes / capacity;
    sums.backhaul += bytes;
  }

  function fetchRest({ node, attempt: { request } }) {
    useBackhaul(node, request.skipped.get(node) ?? 0);
    request.skipped.delete(node);
  }

  function fetch(data, delay) {
    at(now + delay, TIMER, () => {
      const isOfUse = isLive(data) && !data.attempt.hasData.has(data.node);
      const wasHeld = stores[data.node].includes(data.item);
      store(data);
      if (!wasHeld && stores[data.node].includes(data.item)) fetchRest(data);
      if (!isOfUse) return;
      markHolder(data);
      passOn({ ...data, isLocal: false, wasFetched: true });
    });
  }

  // The modes

  const attempts = [];
  const waiting = [];
  const waitingAt = (node) => waiting.filter((packet) => packet.node === node && isLive(packet));

  function withdraw({ latest }) {
    latest.interests.delete(latest.request.node);
    const own = waiting.find(({ attempt, kind, hops }) => attempt === latest && kind === 'interest' && hops === 0);
    if (own) without(waiting, own);
  }

  function offer(packet, to) {
    const { reached, supplied, request } = packet.attempt;
    const known = packet.kind === 'interest' ? reached : supplied;
    if (known.has(to) || packet.hops >= hopLimit || now + hopDelay >= request.expires) return;
    known.add(to);
    reached.add(to);
    send(packet, to);
  }

  let carried = 0;
  function forwardInterest(interest) {
    const { node, hops, attempt } = interest;
    if (floodsInterests) {
      attempt.interests.set(node, { ...interest, since: carried++ });
      for (const peer of neighbours(node)) offer(interest, peer);
    } else if (mode === 'geographic') greedy(interest);
    else if (hops === 0) setOut(interest);
    else if (hops >= hopLimit) askAgain(interest, attempt.changes === changes());
    else if (link(node, attempt.route[hops + 1])) send(interest, attempt.route[hops + 1]);
    else askAgain(interest);
  }

  function forwardData(data) {
    const { node, attempt } = data;
    if (mode === 'flood') {
      attempt.data.set(node, { ...data, since: carried++ });
      if (transfer === 'instant') for (const peer of neighbours(node)) offer(data, peer);
      else startTransfers();
    } else if (mode === 'geographic') greedy(data);
    else if (mode === 'flood-interest') {
      if (data.hops >= hopLimit) return;
      if (homewards(data) === undefined) waiting.push(data);
      else send(data, homewards(data));
    } else if (data.hops < hopLimit && link(node, data.way.at(-1))) {
      send({ ...data, way: data.way.slice(0, -1) }, data.way.at(-1));
    } else askAgain(data);
  }

  function homewards({ node, requester, hops, attempt }) {
    const path = paths([requester]).get(node);
    if (path && hops + path.length - 1 <= hopLimit) return path[1];
    return link(node, attempt.cameFrom.get(node)) && attempt.cameFrom.get(node);
  }

  function setOut(interest) {
    const { node, item, attempt } = interest;
    const toHolder = ([end]) => canServe(end, item) || isGateway(end);
    const route =
      mode === 'shortest-path'
        ? paths(sources).get(node)
        : [...paths([node]).values()].slice(1).find(toHolder)?.reverse();
    if (!route || (mode === 'nearest-copy' && route.length - 1 > hopLimit)) return void waiting.push(interest);
    Object.assign(attempt, { route, changes: changes() });
    send(interest, route[1]);
  }

  function askAgain({ attempt, item, requester }, mustWait) {
    const interest = { kind: 'interest', attempt, item, requester, node: requester, hops: 0 };
    if (attempt.request.isSatisfied) return;
    if (mustWait) waiting.push(interest);
    else lookUp(interest);
  }

  const beacons = Array(nodes).fill(Infinity);
  function lookAgain(node, time) {
    if (time >= beacons[node]) return;
    beacons[node] = time;
    at(time, TIMER, () => {
      if (now < beacons[node]) return;
      beacons[node] = Infinity;
      for (const packet of waitingAt(node)) greedy(without(waiting, packet)[0]);
    });
  }

  function greedy(packet) {
    const { kind, node, item, requester, attempt } = packet;
    if (packet.hops >= hopLimit) return;
    const around = neighbours(node);
    const answers = (peer) => (scenario.askNeighbours ? canServe(peer, item, requester) : isOrigin(peer));
    const direct =
      kind === 'data' ? around.find((peer) => peer === requester) : (around.find(answers) ?? around.find(isGateway));
    const nearestSource = sources.toSorted((p, q) => distance(p, place(node)) - distance(q, place(node)))[0];
    const goal = kind === 'data' ? attempt.askedFrom : place(nearestSource ?? node);
    const nearer = around.filter((peer) => distance(peer, goal) < distance(node, goal));
    nearer.sort((p, q) => distance(p, goal) - distance(q, goal));
    const to = direct ?? (scenario.fixedFirst ? nearer.find((peer) => fixed.includes(peer)) : undefined) ?? nearer[0];
    if (to !== undefined) return send(packet, to);
    waiting.push(packet);
    if (around.length > 0) lookAgain(node, now + 1);
  }

  function onContact({ a, b }) {
    const offerAll = (kind, from, to) => {
      const packets = attempts.flatMap((attempt) => attempt[kind].get(from) ?? []);
      for (const packet of packets.sort((p, q) => p.since - q.since)) offer(packet, to);
    };
    if (mode === 'flood' && transfer === 'instant') {
      offerAll('data', a, b);
      offerAll('data', b, a);
    }
    if (floodsInterests) {
      offerAll('interests', a, b);
      offerAll('interests', b, a);
    }
    startTransfers();
    if (mode === 'geographic') {
      for (const node of [a, b]) if (waitingAt(node).length > 0) lookAgain(node, now);
      return;
    }
    for (const packet of [...paths([a]).keys()].flatMap(waitingAt)) {
      if (!waiting.includes(packet) || (packet.kind === 'data' && homewards(packet) === undefined)) continue;
      without(waiting, packet);
      if (packet.kind === 'data') forwardData(packet);
      else if (canServe(packet.node, packet.item, packet.requester)) lookUp(packet);
      else setOut(packet);
    }
  }

  // The run

  function ask(request, isRetry) {
    const { node, item } = request;
    const attempt = { request, isRetry, reached: new Set([node]), supplied: new Set(), hasData: new Set() };
    Object.assign(attempt, { interests: new Map(), data: new Map(), cameFrom: new Map(), askedFrom: place(node) });
    attempts.push((request.latest = attempt));
    const interest = { kind: 'interest', attempt, item, requester: node, node, hops: 0 };
    lookUp(interest);
    return interest;
  }

  function issue(request) {
    const { retries = 0 } = scenario;
    const ifUnsatisfied = (wait, action) => wait < ttl && at(now + wait, TIMER, () => request.isSatisfied || action());
    ifUnsatisfied(cloud?.after, () => {
      sums.cellular += size;
      fetch(answer(interest, request.node, false), cloud.delay);
    });
    for (let retry = 1; retry <= retries; retry++) {
      ifUnsatisfied((ttl * retry) / (retries + 1), () => (withdraw(request), ask(request, true)));
    }
    at(request.expires, TIMER, () => endPending(request));
    const interest = ask(request, false);
  }

  const requests = scenario.requests.map(([time, node, item], serial) => ({
    time,
    node,
    item,
    serial,
    expires: time + ttl,
    /** By gateway, the bytes that it did not fetch. */
    skipped: new Map(),
  }));
  for (const request of requests) at(request.time, REQUEST, () => issue(request));
  for (const contact of contacts) {
    at(contact.start, CONTACT, () => (begun.push(contact), onContact(contact)));
    at(contact.end, TIMER + 0.5, startTransfers);
  }
  for (let time = scenario.lifetime; time <= scenario.end; time += scenario.lifetime) {
    at(time, TIMER, () => (version++, stores.forEach((items) => items.splice(0))));
  }
  while (events.length > 0) {
    const next = events.sort((p, q) => q.time - p.time || q.kind - p.kind || q.turn - p.turn).pop();
    now = next.time;
    next.action();
  }

  const satisfied = requests.filter(({ isSatisfied }) => isSatisfied).length;
  const ratio = (part, whole) => (whole > 0 ? part / whole : null);
  const metrics = {
    satisfied,
    cache_hits: sums.hits,
    local_hits: sums.local,
    fixed_hits: sums.fixed,
    lookup_hit_ratio: ratio(sums.lookupHits, sums.lookups),
    reply_delivery_ratio: ratio(satisfied, requests.filter(({ isAnswered }) => isAnswered).length),
    mean_delay: ratio(sums.delay, satisfied),
    mean_hops: ratio(sums.hops, satisfied),
    bytes_sent: Math.round(sums.bytes),
    aborted_transfers: sums.aborted,
    evictions: sums.evictions,
    backhaul_bytes: Math.round(sums.backhaul),
    cellular_bytes: sums.cellular,
    byte_hit_ratio: ratio(sums.cached, satisfied),
    interests_sent: sums.interests,
    reach_ratio: ratio(requests.filter((one) => one.isAnswered || one.hasReached).length, requests.length),
  };
  return { metrics, held: stores.map((items) => items.toSorted((a, b) => a - b)), isAmbiguous };
}
