/** `Forwarding.loss`: each hop is lost with one chance, independently, and the sender is not told. */
import { Random } from '../../util/random.js';
import type { Endpoint } from '../links.js';
import { DATA, INTEREST, PUSH, type Parcel } from '../packets.js';
import type { World } from '../world.js';

export class Loss {
  private readonly random: Random;

  constructor(private readonly world: World) {
    this.random = new Random(world.seed, 'losses');
  }

  strikes(): boolean {
    return this.random.chance(this.world.config.forwarding.loss);
  }

  /** For a flood, which must know at once. Lost Data has been sent all the same. */
  strikesCopy({ item }: Parcel): boolean {
    const isLost = this.strikes();
    if (isLost) this.world.meter.send(this.world.catalogue.size(item));
    return isLost;
  }

  /** Loses packets as they land, apart from the copies of a flood, whose fate is settled. */
  before(endpoint: Endpoint): Endpoint {
    const { mode, transfer } = this.world.config.forwarding;
    const isSettled = {
      [INTEREST]: mode.startsWith('flood'),
      [DATA]: mode === 'flood' && transfer === 'instant',
      [PUSH]: false,
    };
    return {
      arrive: (parcel) => {
        if (isSettled[parcel.kind] || !this.strikes()) endpoint.arrive(parcel);
        else if (parcel.kind === PUSH) endpoint.lose(parcel);
        else this.world.pools.release(parcel);
      },
      lose: (parcel) => endpoint.lose(parcel),
    };
  }
}
