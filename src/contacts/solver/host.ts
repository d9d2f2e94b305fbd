/** What the solver asks of the program that runs it. */

/** Walks two hosts step by step, as the ONE does, and says whether they are in a channel's range in a state. */
export declare function exactlyInRange(a: i32, b: i32, channel: i32, state: i32): bool;

/** Throws. */
export declare function outOfMemory(): void;
