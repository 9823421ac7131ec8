import type { Product } from '@preprocessor/test-rig';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { besideImport, largeBatch, smallBatchMs } from './batches';
import { baselineMs, floorMs } from './floor';
import { screenTimes, storeHistory } from './screens';
import { setUp } from './set-up';
import { median, repeated } from './timing';
import { SERVICES, writeUsageFile } from './usage-file';

const SMALL_BATCHES = 21;

export interface Plan {
  lines: number;
  runs: number;
  folder: string;
  /** An empty database on the product's Postgres, for the floor and the baseline. */
  spareUrl: string;
  report: (message: string) => void;
}

export async function measure(product: Product, { lines, runs, folder, spareUrl, report }: Plan) {
  const file = join(folder, 'usage.csv');
  const periodOf = (run: number) => `2026-${String(run + 1).padStart(2, '0')}`;

  report(`Setting up ${SERVICES} services...`);
  const staff = await setUp(product, file);

  const results = await repeated(runs, async (run) => {
    await writeUsageFile(file, lines, periodOf(run));
    const floor = await floorMs(spareUrl, file);
    const result = {
      floor,
      ...(await largeBatch(staff, periodOf(run), file, lines)),
      baseline: await baselineMs(spareUrl, lines),
    };

    report(
      `Run ${run + 1} of ${runs}: floor ${floor.toFixed()} ms, import ${result.importMs.toFixed()} ms, finalise ${result.finaliseMs.toFixed()} ms`,
    );
    return result;
  });
  const middle = (pick: (result: (typeof results)[number]) => number) => median(results.map(pick));

  report('Small batches, alone and beside an import...');
  const small = await repeated(SMALL_BATCHES, () => smallBatchMs(staff, periodOf(0)));
  await writeUsageFile(
    file,
    lines,
    periodOf(runs),
    `UNKNOWN,${periodOf(runs)}-01,DATA,Stray,1,MB,1`,
  );
  const beside = await besideImport(staff, periodOf(runs), file);
  const workerPeakMb = await peakMbOf(product.workerPid());

  report('Screens, with years of batches stored...');
  const batchId = results[0]?.id ?? '';
  await storeHistory(product.databaseUrl, batchId);
  const screens = await repeated(runs, () => screenTimes(staff.reviewer, batchId, periodOf(0)));
  const byScreen = Object.keys(screens[0] ?? {}).map(
    (screen) => [`${screen}P95Ms`, median(screens.map((times) => times[screen] ?? NaN))] as const,
  );

  return {
    importOverFloor: middle(({ importMs, floor }) => importMs / floor),
    finaliseOverFloor: middle(({ finaliseMs, floor }) => finaliseMs / floor),
    smallBatchMs: median(small),
    workerPeakMb,
    screenP95Ms: Math.max(...byScreen.map(([, ms]) => ms)),
    lines,
    services: SERVICES,
    runs,
    floorMs: middle(({ floor }) => floor),
    baselineMs: middle(({ baseline }) => baseline),
    importMs: middle(({ importMs }) => importMs),
    submitMs: middle(({ submitMs }) => submitMs),
    finaliseMs: middle(({ finaliseMs }) => finaliseMs),
    ...beside,
    ...Object.fromEntries(byScreen),
  };
}

/** The kernel's own high-water mark, so no peak falls between two looks. Only Linux gives it. */
async function peakMbOf(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid ?? ''}/status`, 'utf8').catch(() => '');
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;
}
