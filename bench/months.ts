import type { BatchDetail } from '@preprocessor/contracts';
import Big from 'big.js';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { baselineMs } from './baseline';
import { importFile, post, type Upload } from './batches';
import { carrierText } from './carrier-file';
import { edit } from './edits';
import { runDuckDb, runSqlScript } from './peers';
import type { Staff } from './set-up';
import { type Size, usageText, writeRows } from './usage-file';

export type Figures = Record<string, number>;

export interface Place {
  folder: string;
  /** An empty database on the product's Postgres, for the floor, its peer and the baseline. */
  spareUrl: string;
}

/** Brings in one month after another, each in a period of its own. */
export class Months {
  /** In the order that they were made. */
  readonly batches: BatchDetail[] = [];
  private count = 0;
  private readonly file: string;

  constructor(
    private readonly staff: Staff,
    private readonly size: Size,
    private readonly place: Place,
  ) {
    this.file = join(place.folder, 'usage.csv');
  }

  async writePlain({ stray = false, batchType = 'USAGE', lines = this.size.lines } = {}) {
    const period = this.nextPeriod();
    const unknown = stray ? `UNKNOWN-${period}` : undefined;
    await writeRows(this.file, usageText({ ...this.size, lines }, period, unknown));

    const expected = { lines: lines + Number(stray), errors: Number(stray) };
    return { batchType, period, file: this.file, expected };
  }

  /** Imports a file, and leaves its batch open. */
  async open(upload: Upload): Promise<void> {
    this.batches.push((await importFile(this.staff, upload)).batch);
  }

  /** Takes a plain file to the ledger, with whatever else is asked for. */
  async postPlain(also: Partial<Record<'edits' | 'peers' | 'baseline', boolean>> = {}) {
    const { folder, spareUrl } = this.place;
    const upload = await this.writePlain({ stray: also.edits });
    const duckdb = also.peers && (await runDuckDb(folder, this.file));
    const { floorMs, ...script } = await runSqlScript(spareUrl, this.file);

    const { batch: imported, importMs } = await importFile(this.staff, upload);
    const edited = also.edits ? await edit(this.staff, imported) : undefined;
    const { batch, submitMs, finaliseMs } = await post(this.staff, edited?.batch ?? imported);
    this.batches.push(batch);

    requireRevenue(batch, 'The SQL script', script.revenue);
    if (duckdb) requireRevenue(batch, 'DuckDB', duckdb.revenue);

    const figures = {
      importOverFloor: importMs / floorMs,
      finaliseOverFloor: finaliseMs / floorMs,
      ...(edited && {
        editOverFloor: Math.max(submitMs, ...Object.values(edited.times)) / floorMs,
      }),
      sqlScriptOverFloor: script.ms / floorMs,
      ...(duckdb && { duckdbOverFloor: duckdb.ms / floorMs }),
      floorMs,
      ...(also.baseline && { baselineMs: await baselineMs(spareUrl, this.size) }),
      importMs,
      ...edited?.times,
      submitMs,
      finaliseMs,
    };
    return { batch, figures, msPerByte: importMs / (await stat(this.file)).size };
  }

  /** Takes a carrier's file to the ledger. */
  async postCarrier() {
    const { file, size } = this;
    const period = this.nextPeriod();
    await writeRows(file, carrierText(size, period), '\r\n');

    const expected = { lines: size.lines, errors: 0 };
    const upload = { batchType: 'CARRIER', period, file, expected };
    const { batch, importMs } = await importFile(this.staff, upload);
    await post(this.staff, batch);

    return { importMs, msPerByte: importMs / (await stat(file)).size };
  }

  private nextPeriod(): string {
    return new Date(Date.UTC(2023, this.count++)).toISOString().slice(0, 7);
  }
}

function requireRevenue({ period, totals }: BatchDetail, peer: string, revenue: string): void {
  if (!Big(revenue).eq(totals.revenue))
    throw new Error(`${peer} earns ${revenue} in ${period}, but we earn ${totals.revenue}.`);
}
