/** A chart's vertical axis. Its numbers only place pixels, and are never shown as amounts. */
export interface ChartScale {
  /** Round values from the lowest up, which take in zero and every value. */
  ticks: number[];
  /** How far up the chart a value lies, in percent. */
  place: (value: number) => number;
}

export const TICK = new Intl.NumberFormat('en-AU', {
  notation: 'compact',
  maximumSignificantDigits: 3,
});

export function chartScale(values: number[], steps: number): ChartScale {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];

  const rough = Math.max((most - least) / steps, 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((times) => times * magnitude >= rough) ?? 10);

  const first = Math.floor(least / step);
  const count = Math.ceil(most / step) - first;

  return {
    ticks: Array.from({ length: count + 1 }, (_, index) => (first + index) * step),
    place: (value) => (100 * (value - first * step)) / (Math.max(count, 1) * step),
  };
}
