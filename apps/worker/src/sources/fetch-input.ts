import { isDeepStrictEqual } from 'node:util';
import {
  batchTypeOf,
  hasPull,
  isSpokenFor,
  type NamedFile,
  takeDroppedFiles,
  takePull,
} from '@preprocessor/billing';
import { isFileDrop } from '@preprocessor/contracts';
import { BatchRow, type Database, query, Spool, sql, withSpool } from '@preprocessor/database';
import { whileAwaited } from './calling-off';
import type { DroppedFile } from './file-drop';
import { type Look, lookInDrop } from './look-in-drop';
import { formatOfPull, pullInto } from './pull-database';
import { versionOf } from './settling';
import { misconfigured, type SourceSettings } from './source';

export type SourceContext = SourceSettings & { db: Database };

export const NO_SOURCE = 'The batch type has no source. An admin must set one.';

export async function pullDatabase(context: SourceContext, batchId: string): Promise<void> {
  const { db } = context;
  const batch = await db.findOneBy(BatchRow, {
    id: batchId,
    input: 'automatic-database',
    status: 'importing',
  });
  if (!batch || (await hasPull(db, batchId))) return;

  const type = await batchTypeOf(db, batch);
  const { source } = type;
  if (!source || isFileDrop(source)) throw misconfigured(NO_SOURCE);

  await whileAwaited(db, batch, (signal) =>
    withSpool(async (spool) => {
      const { headings, rows } = await pullInto(
        spool,
        { ...context, signal },
        type,
        source,
        batch.period,
      );
      const file = { name: `${type.code}-${batch.period}.csv`, ...spool.content() };
      await takePull(db, batchId, { file, format: formatOfPull(source, headings), rows });
    }),
  );
}

export async function collectFiles(context: SourceContext, batchId: string): Promise<void> {
  const { db } = context;
  const batch = await db.findOneBy(BatchRow, { id: batchId, status: 'awaiting-input' });
  if (!batch) return;

  const type = await batchTypeOf(db, batch);
  const { source } = type;
  if (!source || !isFileDrop(source)) throw misconfigured(NO_SOURCE);

  const spools: Spool[] = [];
  try {
    await whileAwaited(db, batch, async (signal) => {
      const files = await lookInDrop({ ...context, signal }, type, source, batch.period, (look) =>
        downloadNew(db, batch, look, spools),
      );
      await takeDroppedFiles(db, batchId, files);
    });
  } finally {
    await Promise.all(spools.map((spool) => spool.close()));
  }
}

/** While any one file is still being written, all are left, so that a batch gets the whole delivery. */
async function downloadNew(
  db: Database,
  batch: BatchRow,
  look: Look,
  spools: Spool[],
): Promise<NamedFile[]> {
  const listing = await look.list();
  if (listing.some(({ ready }) => !ready)) return [];

  const files: NamedFile[] = [];
  for (const dropped of listing) {
    if (await isKnownToBeTaken(db, batch, dropped)) continue;

    const spool = await Spool.open();
    spools.push(spool);
    if (!(await look.download(dropped, spool))) return [];

    const file = { name: dropped.name, ...spool.content() };
    await remember(db, batch.batchType, dropped, file.sha256);
    files.push(file);
  }

  return isDeepStrictEqual(await look.list(), listing) ? files : [];
}

async function isKnownToBeTaken(db: Database, batch: BatchRow, file: DroppedFile) {
  // With no time, a new file of the same name and size can be told only by its content.
  if (file.modifiedMs === null) return false;

  const [seen] = await query<{ sha256: string }>(
    db,
    sql`SELECT sha256 FROM seen_file
        WHERE batch_type = ${batch.batchType} AND name = ${file.name} AND version = ${versionOf(file)}`,
  );
  return seen !== undefined && isSpokenFor(db, seen.sha256, batch);
}

const remember = (db: Database, batchType: string, file: DroppedFile, sha256: string) =>
  query(
    db,
    sql`INSERT INTO seen_file (batch_type, name, version, sha256)
        VALUES (${batchType}, ${file.name}, ${versionOf(file)}, ${sha256})
        ON CONFLICT (batch_type, name) DO UPDATE SET version = excluded.version, sha256 = excluded.sha256`,
  );
