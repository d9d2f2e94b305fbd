/** Runs a report that was written with `defineReport`. */
import { isAsyncFunction } from 'node:util/types';
import { readParameters } from '../../plugin/keys.js';
import type { Report as Definition, ReportContext } from '../../plugin/report.js';
import type { Host } from '../../plugin/router.js';
import type { Settings } from '../../settings/settings.js';
import { checkedHooks, REPORT_HOOKS } from '../routing/hooks.js';
import { socialReader } from '../routing/social.js';
import { WarmupMessages } from '../routing/statistics.js';
import type { ReportMaker } from './report.js';

/** As in the ONE, `Report.key` serves every report that has no value of its own. */
export function reportParameters(report: Definition, settings: Settings): ReportContext['params'] {
  const parameters = Object.entries(report.parameters ?? {}).map(([name, parameter]) => {
    const own = parameter.key ?? `${report.namespace ?? report.name}.${name}`;
    const key = [own, `Report.${name}`].find((candidate) => settings.has(candidate));
    return [name, { ...parameter, key }] as const;
  });
  return readParameters({ ...report, parameters: Object.fromEntries(parameters) }, settings);
}

export function makerOf(report: Definition): ReportMaker {
  return (file, { settings, moment, network, social }) => {
    // Only a stock report, which then has no message to hear of, is ever run without the routers.
    const hosts = network?.hosts ?? [];
    const early = new WarmupMessages(file.warmup, moment);
    const context: ReportContext = {
      write: (line) => file.line(line),
      format: (value) => file.fixed(value),
      now: () => moment.time,
      hosts: [...hosts],
      exposed: <T>(host: Host) => hosts[host.address].routing.expose?.(host) as T | undefined,
      socialOf: socialReader(social),
      params: reportParameters(report, settings),
      scenario: file.scenario,
      warmup: file.warmup,
      madeInWarmup: (message) => early.has(message),
    };
    const hooks = checkedHooks(report.create(context), REPORT_HOOKS);
    const late = Object.entries(hooks).find(([, hook]) => isAsyncFunction(hook));
    if (late) throw new Error(`${late[0]} must not be async, since the run does not wait for it`);

    return {
      created(message) {
        early.note(message);
        hooks.onCreated?.(message);
      },
      transferred(message, from, to, delivered) {
        hooks.onTransferred?.(message, from, to, delivered);
        if (delivered) hooks.onDelivered?.(message, from);
      },
      started: hooks.onStarted?.bind(hooks),
      aborted: hooks.onAborted?.bind(hooks),
      deleted: hooks.onDeleted?.bind(hooks),
      stepped: hooks.onStep?.bind(hooks),
      finish: hooks.onRunEnd?.bind(hooks),
      link:
        (hooks.onLinkUp ?? hooks.onLinkDown) &&
        ((_time, a, b, up, _settled, maker) =>
          hooks[up ? 'onLinkUp' : 'onLinkDown']?.(hosts[maker], hosts[a + b - maker])),
    };
  };
}
