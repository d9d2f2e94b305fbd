/** Puts together the links, the forwarding mode and the optional layers that a run's settings ask for. */
import { readTracks } from '../../timeline/tracks.js';
import { Aggregation } from '../layers/aggregation.js';
import { Cloud } from '../layers/cloud.js';
import type { NodeActions } from '../layers/layer.js';
import { Loss } from '../layers/loss.js';
import { Overhearing } from '../layers/overhearing.js';
import { Retries } from '../layers/retries.js';
import { InstantLinks, type Endpoint, type Links } from '../links.js';
import type { Parcel } from '../packets.js';
import { Radio } from '../radio/radio.js';
import { FixedRates, RatesByDistance } from '../radio/rates.js';
import { SharedChannel } from '../radio/shared-channel.js';
import type { World } from '../world.js';
import { FloodInterest } from './flood-interest.js';
import { Flood } from './flood.js';
import type { Forwarding } from './forwarder.js';
import { Geographic } from './geographic.js';
import type { Lookups } from './interest-waves.js';
import { Routed } from './routed.js';
import { toNearestCopy, toNearestOrigin } from './routes.js';

type Nodes = NodeActions & Endpoint & Lookups;

function linksOf(world: World, endpoint: Endpoint): Links {
  const { transfer, rates } = world.config.forwarding;
  if (transfer === 'instant') return new InstantLinks(world);
  const pace = rates ? new RatesByDistance(world, rates) : new FixedRates(world);
  return new (transfer === 'shared' ? SharedChannel : Radio)(world, endpoint, pace);
}

function modeOf(world: World, nodes: Nodes, links: Links, loss: Loss | undefined): Forwarding {
  const lookUp = (interest: Parcel): void => nodes.lookUp(interest);
  switch (world.config.forwarding.mode) {
    case 'flood':
      return new Flood(world, nodes, links, loss);
    case 'flood-interest':
      return new FloodInterest(world, nodes, links, loss);
    case 'shortest-path':
      return new Routed(world, links, toNearestOrigin(world), lookUp);
    case 'nearest-copy':
      return new Routed(world, links, toNearestCopy(world), lookUp);
    case 'geographic':
      return new Geographic(world, links, readTracks(world.timeline)!);
  }
}

/** Whether one of the layers acts on Interests that miss, so that a flood has to make a packet of each. */
export function layersWatchInterests({ config }: World): boolean {
  return config.cloud !== undefined || config.forwarding.aggregate;
}

export function assemble(world: World, nodes: Nodes): { endpoint: Endpoint; links: Links; forwarder: Forwarding } {
  const { cloud, forwarding } = world.config;
  const loss = forwarding.loss > 0 ? new Loss(world) : undefined;
  const endpoint = loss?.before(nodes) ?? nodes;
  const links = linksOf(world, endpoint);
  let forwarder = modeOf(world, nodes, links, loss);
  if (cloud) forwarder = new Cloud(world, nodes, forwarder);
  // Around the cloud, so that a gateway fetches an item once for all who ask meanwhile.
  if (forwarding.aggregate) forwarder = new Aggregation(world, nodes, forwarder);
  if (forwarding.retries > 0) forwarder = new Retries(world, nodes, forwarder);
  if (forwarding.overhear) forwarder = new Overhearing(world, nodes, forwarder, loss);
  return { endpoint, links, forwarder };
}
