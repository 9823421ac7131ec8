import type { LayoutDefinition, LayoutPreview } from '@preprocessor/contracts';
import { type Database, inSnapshot, queryOne, sql } from '@preprocessor/database';
import { DoesNotFit, type ExportFacts, fileNameOf, writeLayout } from '@preprocessor/formats';
import { periodOf } from '@preprocessor/pricing';
import { dateIn, loadOrganisation } from '../organisation';
import { layoutRows, postedEntries } from './layout-rows';
import { sampleEntries } from './sample-entries';

const LATEST = sql`e.id IN (SELECT id FROM ledger_entry ORDER BY id DESC LIMIT 25)`;

/** The file that an export of the ledger's latest entries would be. */
export const previewLayout = (db: Database, layout: LayoutDefinition): Promise<LayoutPreview> =>
  inSnapshot(db, async (tx) => {
    const today = dateIn((await loadOrganisation(tx)).timeZone);
    const { sample } = await queryOne<{ sample: boolean }>(
      tx,
      sql`SELECT NOT EXISTS (SELECT FROM ledger_entry) AS sample`,
    );
    const source = sample ? sampleEntries(periodOf(today)) : postedEntries(LATEST);

    const { entries, ...facts } = await queryOne<ExportFacts & { entries: number }>(
      tx,
      sql`SELECT count(*)::int AS entries, (SELECT count(*) + 1 FROM export)::text AS "exportNumber",
                 ${today}::text AS "exportDate", min(e.period) AS "firstPeriod", max(e.period) AS "lastPeriod"
          FROM ${source}`,
    );
    const about = { fileName: fileNameOf(layout, facts), entries, sample };

    try {
      let text = '';
      for await (const lines of writeLayout(layout, facts, layoutRows(tx, layout, source)))
        text += lines;
      return { ...about, text, problem: null };
    } catch (error) {
      if (!(error instanceof DoesNotFit)) throw error;
      return { ...about, text: '', problem: error.message };
    }
  });
