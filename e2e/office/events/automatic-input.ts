import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BATCH_TYPES } from '../cast';
import { agree } from '../compare';
import { textOf } from '../files';
import { filesToTake } from '../model/drop';
import { liveBatchOf } from '../model/periods';
import type { Batch, Model } from '../model/state';
import { event, monthOf, monthsAgo, tell, type Office } from './event';
import { anyFate, handle, openBatch } from './handling';
import { anyFile, anyLines, fileFor, fileText, lineFor, linesText } from './paperwork';

/** An automatic type has one live batch a month: it can be started, or is still open. */
const runsOf =
  (input: string) =>
  (model: Model, { ago }) =>
    BATCH_TYPES.filter((type) => type.input === input)
      .map((type) => ({ type, period: monthOf(model, ago) }))
      .map((run) => ({ ...run, live: liveBatchOf(model, run.type, run.period) }))
      .filter(({ live }) => live?.state !== 'posted');

export const dropFile = event({
  name: 'a file is dropped',
  weight: 5,
  details: { ago: monthsAgo, file: anyFile, fate: anyFate },
  subjects: runsOf('automatic-file'),

  async run(office, { live, ...run }, { file: drawn, fate }) {
    const { model, product } = office;
    const batch = live ?? (await openBatch(office, run));

    const file = fileFor(model, batch, drawn);
    tell(office, `Telco drops ${fileText(file)}, and ${batch.name} looks in the drop`);
    await writeFile(join(product.dropFolder, file.name), textOf(file));
    model.drop.push(file);

    for (const taken of filesToTake(model, batch.period))
      batch.files.push({ ...taken, since: model.tick() });

    const listed = (names) => ({ [`The files of ${batch.name}`]: names.sort().join(', ') });
    agree(listed(batch.files.map(({ name }) => name)), listed(await product.collect(batch.id)));

    await handle(office, batch, fate);
  },
});

/** The month's meter readings, as a pull keeps them. */
export const pullOf = ({ model }: Office, { type, period }: Batch) => [
  { name: `${type.code}-${period}.csv`, lines: model.meterRows[period] },
];

export const pullMeters = event({
  name: 'meters are read',
  weight: 4,
  details: { ago: monthsAgo, lines: anyLines, fate: anyFate },
  subjects: runsOf('automatic-database'),

  async run(office, { live, ...run }, { lines: drawn, fate }) {
    const { model, product } = office;
    const lines = drawn.map((line) => lineFor(run, line, { statesTax: false }));

    tell(office, `The meters record, for ${run.period}, ${linesText(lines)}`);
    model.meterRows[run.period] = [...(model.meterRows[run.period] ?? []), ...lines];
    for (const line of lines)
      await product.sql('INSERT INTO meter (month, line) VALUES ($1, $2)', run.period, line);

    if (live) {
      tell(office, `The keyer has ${live.name} pulled again`);
      await product.fetchAgain(live.id);
    }
    const batch = live ?? (await openBatch(office, run));
    batch.files = pullOf(office, batch);

    await handle(office, batch, fate);
  },
});

export const runStoredCharges = event({
  name: 'stored charges are run',
  weight: 12,
  details: { ago: monthsAgo, fate: anyFate },
  subjects: runsOf('automatic-stored'),

  run: async (office, { live, ...run }, { fate }) =>
    handle(office, live ?? (await openBatch(office, run)), fate),
});
