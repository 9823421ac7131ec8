import { formatInMonth } from '@preprocessor/billing';
import { type FormatDefinition, isFileDrop, type SourceTest } from '@preprocessor/contracts';
import { BatchTypeRow, FormatRow, type Spool, withSpool } from '@preprocessor/database';
import { inspectFile } from '@preprocessor/formats';
import { ApplicationFailure } from '@temporalio/activity';
import { stepSignal } from './calling-off';
import { NO_SOURCE, type SourceContext } from './fetch-input';
import { lookInDrop } from './look-in-drop';
import { formatOfPull, pullInto } from './pull-database';
import { failureOfTest, misconfigured, type SourceCall } from './source';

const ROWS_PULLED = 1000;

const PATIENCE_MS = 40_000;

const [LINES_SHOWN, FILES_SHOWN] = [20, 100];

/** Goes as far as it can, and gives what it found on the way with the failure that stopped it. */
export async function testSource(
  context: SourceContext,
  code: string,
  period: string,
): Promise<SourceTest> {
  const found: SourceTest = {
    failure: null,
    offeredHostKey: null,
    headings: [],
    files: [],
    inspection: null,
  };

  try {
    const signal = AbortSignal.any([stepSignal(), AbortSignal.timeout(PATIENCE_MS)]);
    await withSpool((spool) => explore({ ...context, signal }, code, period, spool, found));
    return found;
  } catch (error) {
    if (!(error instanceof ApplicationFailure)) throw error;

    return { ...found, ...failureOfTest(error) };
  }
}

async function explore(
  context: SourceContext & SourceCall,
  code: string,
  period: string,
  spool: Spool,
  found: SourceTest,
) {
  const type = await context.db.findOneByOrFail(BatchTypeRow, { code });
  const { source } = type;
  if (!source) throw misconfigured(NO_SOURCE);

  if (!isFileDrop(source)) {
    found.headings = (await pullInto(spool, context, type, source, period, ROWS_PULLED)).headings;
    found.inspection = await inspect(spool, formatOfPull(source, found.headings));
    return;
  }

  await lookInDrop(context, type, source, period, async (look) => {
    const files = await look.list();
    found.files = files
      .slice(0, FILES_SHOWN)
      .map(({ name, size, ready }) => ({ name, size, ready }));

    const first = files.find(({ ready }) => ready);
    if (first) await look.download(first, spool);
  });

  const format = type.format && (await context.db.findOneBy(FormatRow, { code: type.format }));
  if (spool.size > 0)
    found.inspection = await inspect(
      spool,
      format ? await formatInMonth(context.db, format.definition) : undefined,
    );
}

async function inspect(spool: Spool, format?: FormatDefinition) {
  const { lines, totals, problems, ...rest } = await inspectFile(spool.content(), format);
  const few = <Item>(items: Item[]) => items.slice(0, LINES_SHOWN);
  return { ...rest, lines: few(lines), totals: few(totals), problems: few(problems) };
}
