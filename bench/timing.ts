export async function timed<Result>(work: () => Promise<Result>): Promise<[Result, ms: number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

export const msFor = async (work: () => Promise<unknown>): Promise<number> =>
  (await timed(work))[1];

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);

export async function repeated<Result>(
  times: number,
  run: (turn: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let turn = 0; turn < times; turn++) results.push(await run(turn));
  return results;
}
