/** How a report of the ONE's kind describes itself. Plug-ins and some of the stock reports use this interface. */
import type { Scheme } from './define.js';
import type { ParameterTable, ParameterValues } from './parameters.js';
import { markDefined, type Host, type Message } from './router.js';

/** The hooks of a report. All are optional. A report looks on, and must not make a host send or delete anything. */
export interface Reporting {
  /** A link has come up in the turn of `host`. The routers hear of it afterwards. */
  onLinkUp?(host: Host, peer: Host): void;
  /** A link has gone down in the turn of `host`. */
  onLinkDown?(host: Host, peer: Host): void;
  /** Its source has made a message. */
  onCreated?(message: Message): void;
  /** A transfer has begun. In this hook and the next three, the copy is the receiver's. */
  onStarted?(message: Message, from: Host, to: Host): void;
  /** The end of a contact has cut a transfer short. */
  onAborted?(message: Message, from: Host, to: Host): void;
  /** A transfer is complete. `delivered` is true the first time that the message reaches its destination. */
  onTransferred?(message: Message, from: Host, to: Host, delivered: boolean): void;
  /** A message has reached its destination for the first time. It follows `onTransferred`. */
  onDelivered?(message: Message, from: Host): void;
  /** A host has deleted its copy. `dropped` is true if the copy expired or had to make room. */
  onDeleted?(message: Message, host: Host, dropped: boolean): void;
  /** A step of the clock has ended. */
  onStep?(time: number): void;
  /** The run is over. Write the totals here. */
  onRunEnd?(): void;
}

export interface ReportContext<Table extends ParameterTable = ParameterTable> {
  /** Adds a line to the report. */
  readonly write: (line: string) => void;
  /** A number as the ONE writes it, with `Report.precision` decimals. */
  readonly format: (value: number) => string;
  /** The seconds on the clock. */
  readonly now: () => number;
  /** Every host, by address. */
  readonly hosts: readonly Host[];
  /** What the `expose` hook of a host's router returns now; undefined if it has no such hook. */
  readonly exposed: <T>(host: Host) => T | undefined;
  /** A host's values of each attribute of `Trace.social`. The report must declare `needs: ['social']`. */
  readonly socialOf: (host: Host) => Readonly<Record<string, readonly string[]>>;
  /** Its parameters, each from `NAME.key` or else from `Report.key`. */
  readonly params: ParameterValues<Table>;
  /** `Scenario.name`, filled in. */
  readonly scenario: string;
  /** The seconds of `Report.warmup`. The hooks are called during them too, as in the ONE. */
  readonly warmup: number;
  /** Whether a message was made during the warm-up. */
  readonly madeInWarmup: (message: Message) => boolean;
}

export interface Report<Table extends ParameterTable = ParameterTable> extends Pick<
  Scheme<Table>,
  'name' | 'summary' | 'needs' | 'namespace' | 'parameters' | 'check'
> {
  /** Called once a run, before any router's. All state belongs inside. */
  create(context: ReportContext<Table>): Reporting;
}

/** Gives a report its types. */
export function defineReport<const Table extends ParameterTable = ParameterTable>(report: Report<Table>): Report {
  return markDefined(report, 'report');
}
