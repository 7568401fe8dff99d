import { ENGINES, type EngineName } from '../messages.ts';
import { byId } from './dom.ts';

export type Times = Partial<Record<EngineName, number>>;

/** Browsers blur their clocks to about this, in milliseconds. */
const CLOCK_STEP = 0.1;

export function showTimes(times: Times): void {
  const longest = Math.max(CLOCK_STEP, ...Object.values(times));
  for (const engine of ENGINES) {
    const time = times[engine];
    byId(`${engine}-bar`).style.width = time === undefined ? '0' : `max(3px, ${(100 * time) / longest}%)`;
    byId(`${engine}-time`).textContent = time === undefined ? '–' : `${time.toFixed(time < 100 ? 1 : 0)} ms`;
  }
  const { compiled = 0, interpreted } = times;
  const ratio = interpreted !== undefined && compiled >= CLOCK_STEP ? interpreted / compiled : undefined;
  byId('ratio').textContent = ratio === undefined ? '' : `${ratio.toFixed(ratio < 10 ? 1 : 0)}× as fast compiled`;
}
