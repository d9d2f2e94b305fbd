/** Reports that sum up the messages at the end. */
import { MessageStatistics } from '../routing/statistics.js';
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
