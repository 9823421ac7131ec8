import fc from 'fast-check';
import { BATCH_TYPES, METER_DATA } from '../cast';
import { textOf } from '../files';
import type { Batch, File, Model } from '../model/state';
import { event, monthOf, monthsAgo, sometimes, tell, type Office } from './event';
import { anyFate, handle, openBatch } from './handling';
import { anyRate, keyRate } from './keyed-input';
import { anyFile, anyInvoice, fileFor, fileText, keyInvoice } from './paperwork';

export async function upload(office: Office, batch: Batch, file: File) {
  tell(office, `To ${batch.name}, the keyer uploads ${fileText(file)}`);
  await office.product.upload(batch.id, file.name, textOf(file));
  batch.files.push({ ...file, changes: undefined, since: office.model.tick() });
}

const uploaded = (batches: Batch[]) =>
  batches.filter(({ type, files }) => type.input === 'semi-manual' && files.length > 0);

export const uploadFiles = event({
  name: 'files are uploaded',
  weight: 11,
  details: {
    ago: monthsAgo,
    first: anyFile,
    second: fc.option(anyFile, { freq: 2 }),
    keysInvoice: sometimes(2),
    invoice: anyInvoice,
    rate: anyRate,
    fate: anyFate,
  },
  subjects: () => BATCH_TYPES.filter((it) => it.input === 'semi-manual' && it !== METER_DATA),

  async run(office, type, { ago, first, second, keysInvoice, invoice, rate, fate }) {
    const batch = await openBatch(office, { type, period: monthOf(office.model, ago) });

    for (const drawn of second ? [first, second] : [first])
      await upload(office, batch, fileFor(office.model, batch, drawn));

    if (keysInvoice) await keyInvoice(office, batch, invoice);
    await keyRate(office, batch, rate);
    await handle(office, batch, fate);
  },
});

export const uploadAgain = event({
  name: 'a file is uploaded again',
  weight: 2,
  details: { ago: monthsAgo, rate: anyRate, fate: anyFate },
  subjects: (model: Model) => uploaded(model.batches),

  async run(office, { type, files }, { ago, rate, fate }) {
    const batch = await openBatch(office, { type, period: monthOf(office.model, ago) });

    await upload(office, batch, files[0]);
    await keyRate(office, batch, rate);
    await handle(office, batch, fate);
  },
});

export const swapFile = event({
  name: 'a file is swapped for another',
  weight: 2,
  details: { file: anyFile, fate: anyFate },
  subjects: (model: Model) => uploaded(model.open()).filter(({ type }) => type !== METER_DATA),

  async run(office, batch, { file, fate }) {
    const { name } = batch.files.shift();
    tell(office, `The keyer removes ${name} from ${batch.name}`);
    await office.product.removeFile(batch.id, name);

    await upload(office, batch, fileFor(office.model, batch, file));
    await handle(office, batch, fate);
  },
});
