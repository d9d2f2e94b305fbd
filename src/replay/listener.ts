/** Follows one run from outside, as `explain` does. It decides nothing, and a run without one pays nothing for it. */
import type { Packet, Policy, RequestEnd } from '../plugin/hooks.js';

export interface RunListener {
  onInterest(interest: Packet): void;
  onAnswer(data: Packet): void;
  onData(data: Packet): void;
  onStore(copy: number): void;
  /** A full store keeps what it has, and gives up the copy that has just entered. */
  onRefuse(copy: number): void;
  onRemove(copy: number): void;
  onRequestEnd(end: RequestEnd): void;
  onRunEnd(): void;
}

/** The engine already tells the policy of every packet and copy, so a listener is told of them on the way there. */
export function withListener(policy: Policy, listener: RunListener): Policy {
  return {
    // Hearing of contacts slows a run, so the hook is there only if the policy has it.
    ...('onContact' in policy && { onContact: (a, b) => policy.onContact?.(a, b) }),
    afterTraining: () => policy.afterTraining?.(),
    onHit: (copy) => policy.onHit?.(copy),
    onInterest(interest) {
      listener.onInterest(interest);
      policy.onInterest?.(interest);
    },
    onAnswer(data) {
      listener.onAnswer(data);
      policy.onAnswer?.(data);
    },
    onData(data) {
      listener.onData(data);
      policy.onData?.(data);
    },
    onStore(copy, packet) {
      listener.onStore(copy);
      policy.onStore?.(copy, packet);
    },
    victim(node, newcomer) {
      const victim = policy.victim(node, newcomer);
      if (victim === newcomer) listener.onRefuse(newcomer);
      return victim;
    },
    onRemove(copy) {
      listener.onRemove(copy);
      policy.onRemove?.(copy);
    },
    onRequestEnd(end) {
      listener.onRequestEnd(end);
      policy.onRequestEnd?.(end);
    },
    onRunEnd() {
      listener.onRunEnd();
      return policy.onRunEnd?.();
    },
  };
}
