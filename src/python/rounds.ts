/** A strategy that works in rounds, for an agent outside the engine. A `.py` file and `waycache.Env` both run on it. */
import { OWN_REPLACEMENT, usersSchemes, type Scheme, type Strategy, type StrategyContext } from '../plugin/define.js';
import { agentKeys } from '../settings/keys/agent.js';
import { Observer } from './observer.js';
import type { Agent } from './protocol.js';
import { Supply } from './supply.js';

const { name: key, default: seconds, help } = agentKeys.period;

export function strategyInRounds(scheme: Scheme, connect: (context: StrategyContext) => Agent): Strategy {
  const strategy: Strategy = {
    ...scheme,
    parameters: { ...scheme.parameters, period: { key, default: Number(seconds), above: 0, period: true, help } },
    replacement: OWN_REPLACEMENT,

    create(context) {
      const { view, control } = context;
      const period = context.params.period as number;
      const agent = connect(context);
      const observer = new Observer(view, period);
      const supply = new Supply(view, control);

      function playRound(): void {
        const plan = agent.place(observer.endRound());
        for (const [cache, items] of plan) supply.setList(observer.caches[cache], items);
        supply.followLists(observer.caches);
      }

      return {
        // A list always fits, so nothing has to be evicted.
        policy: { victim: (_, newcomer) => newcomer },
        afterTraining() {
          playRound();
          control.every(period, playRound);
        },
        onInterest: (interest) => observer.hear(interest),
        onData: (data) => supply.seeData(data),
        onPush: (pushed) => supply.receive(pushed),
        onContact(a, b) {
          supply.meet(a, b);
          supply.meet(b, a);
        },
        onRunEnd: () => agent.finish(observer.endRound()),
      };
    },
  };
  usersSchemes.add(strategy);
  return strategy;
}
