import type { Product } from '@preprocessor/test-rig';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beside, smallBatchMs } from './batches';
import { type Figures, Months, type Place } from './months';
import { CLIENTS, screenTimes, storeHistory } from './screens';
import { setUp } from './set-up';
import { median, repeated } from './timing';
import type { Size } from './usage-file';

const MONTHLY = ['import', 'edits', 'peers', 'baseline', 'carrier'] as const;
export const PARTS = [...MONTHLY, 'small', 'beside', 'screens'] as const;
type Part = (typeof PARTS)[number];

const SMALL_BATCHES = 21;
const LINES_OF_EXTRAS = 2000;

export interface Plan extends Size, Place {
  runs: number;
  only: Part[];
  report: (message: string) => void;
}

export async function measure(product: Product, plan: Plan): Promise<Figures> {
  const { lines, services, runs, only, report } = plan;
  const wants = (part: Part) => only.includes(part);

  report(`Setting up ${services} services, and posting a first month...`);
  const staff = await setUp(product, services, join(plan.folder, 'services.csv'));
  const months = new Months(staff, { lines, services }, plan);
  const first = await months.postPlain();

  const figures: Figures = {
    lines,
    services,
    runs,
    firstImportOverFloor: first.figures.importOverFloor,
    ...(MONTHLY.some(wants) && (await laterMonths(months, plan))),
  };

  if (wants('small')) {
    report('Small batches...');
    const times = await repeated(SMALL_BATCHES, () => smallBatchMs(staff, first.batch.period));
    figures.smallBatchMs = median(times);
  }

  if (wants('beside') || wants('screens')) {
    report('A month that stays open...');
    const upload = await months.writePlain({ stray: true });
    const importing = months.open(upload);

    if (wants('beside')) Object.assign(figures, await beside(staff, upload.period, importing));
    await importing;
  }
  figures.workerPeakMb = await peakMbOf(product.workerPid());

  if (wants('screens')) {
    report('Screens, with years of batches stored...');
    while (months.batches.length < CLIENTS)
      await months.open(await months.writePlain({ batchType: 'EXTRAS', lines: LINES_OF_EXTRAS }));
    await storeHistory(product.databaseUrl, first.batch.id);

    const batches = months.batches.slice(-CLIENTS);
    const screens = medians(await repeated(runs, () => screenTimes(staff.reviewer, batches)));
    Object.assign(figures, { screenP95Ms: Math.max(...Object.values(screens)) }, screens);
  }

  return figures;
}

async function laterMonths(months: Months, { runs, only, report }: Plan): Promise<Figures> {
  const also = Object.fromEntries(only.map((part) => [part, true]));

  const plain = await repeated(runs, async (run) => {
    const month = await months.postPlain(also);
    const times = Object.entries(month.figures).filter(([key]) => key.endsWith('Ms'));
    report(
      `Month ${run + 1} of ${runs}: ${times.map(([key, ms]) => `${key} ${ms.toFixed()}`).join(', ')}`,
    );
    return month;
  });
  const figures = medians(plain.map((month) => month.figures));
  if (!also.carrier) return figures;

  report("A carrier's file, after an earlier month of its own...");
  await months.postCarrier();
  const carrier = await repeated(runs, () => months.postCarrier());
  const perByte = (results: { msPerByte: number }[]) =>
    median(results.map(({ msPerByte }) => msPerByte));

  return {
    ...figures,
    carrierOverPlain: perByte(carrier) / perByte(plain),
    carrierImportMs: median(carrier.map(({ importMs }) => importMs)),
  };
}

function medians(runs: Figures[]): Figures {
  return Object.fromEntries(
    Object.keys(runs[0] ?? {}).map((key) => [key, median(runs.map((run) => run[key] ?? NaN))]),
  );
}

/** The kernel's own high-water mark, so no peak falls between two looks. Only Linux gives it. */
async function peakMbOf(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid ?? ''}/status`, 'utf8').catch(() => '');
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;
}
