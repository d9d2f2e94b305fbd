/** Reports that sum up the messages at the end. */
import { MessageStatistics, WarmupMessages } from '../routing/statistics.js';
import type { ReportMaker } from './report.js';

const WHOLE_FIGURES = /^([a-z]+|hopcount_med)$/;

export const messageStats: ReportMaker = (file, { moment, network }) => {
  const statistics = new MessageStatistics(file.warmup, moment);
  network?.listeners.push(statistics);
  return {
    finish() {
      file.line(`Message stats for scenario ${file.scenario}\nsim_time: ${file.fixed(moment.time)}`);
      for (const [name, value] of Object.entries(statistics.figures())) {
        file.line(`${name}: ${WHOLE_FIGURES.test(name) ? value : file.fixed(value)}`);
      }
    },
  };
};

/** The delays in ascending order, each with the share of all messages that arrived within it. */
export const messageDelays: ReportMaker = (file, { moment }) => {
  const early = new WarmupMessages(file.warmup, moment);
  const delays: number[] = [];
  let created = 0;
  file.line('# messageDelay  cumulativeProbability');
  return {
    created(message) {
      if (!early.note(message)) created++;
    },
    transferred(message, _from, _to, delivered) {
      if (delivered && !early.has(message)) delays.push(moment.time - message.createdAt);
    },
    finish() {
      if (delays.length === 0) file.line(`# no messages delivered in sim time ${file.fixed(moment.time)}`);
      let share = 0;
      for (const delay of Float64Array.from(delays).sort()) {
        file.line(`${file.fixed(delay)} ${file.fixed((share += 1 / created))}`);
      }
    },
  };
};

export const pingStats: ReportMaker = (file, { moment }) => {
  const counts = { pingSent: 0, pingReceived: 0, pongReceived: 0 };
  const share = (part: number, whole: number): string => file.fixed(whole > 0 ? part / whole : 0);
  return {
    pinged: (event) => counts[event]++,
    finish() {
      // Every ping that arrives is answered.
      const { pingSent, pingReceived, pongReceived } = counts;
      file.line(`Ping stats for scenario ${file.scenario}\nsim_time: ${file.fixed(moment.time)}`);
      file.line(`pings sent: ${pingSent}\npings received: ${pingReceived}`);
      file.line(`pongs sent: ${pingReceived}\npongs received: ${pongReceived}`);
      file.line(`ping delivery prob: ${share(pingReceived, pingSent)}`);
      file.line(`pong delivery prob: ${share(pongReceived, pingReceived)}`);
      file.line(`ping/pong success prob: ${share(pongReceived, pingSent)}`);
    },
  };
};
