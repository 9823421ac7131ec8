import { agree, compareExcesses } from '../compare';
import { excessesOf } from '../model/contract-rates';
import { errorsOf, unallocatedIn } from '../model/errors';
import { draftOf, post } from '../model/posting';
import { emptyBatch, isBill, type Batch } from '../model/state';
import { SITUATIONS } from '../situations';
import { tell, weighted, type Office } from './event';
import { keyInvoice } from './paperwork';

const OVERRIDABLE = ['duplicate-file', 'duplicate-invoice', 'several-invoices', 'inactive-service'];

/** Adds an open batch to the model. `open` makes the product's, and gives its id. */
export async function openBatch(office: Office, values: Partial<Batch>, open?): Promise<Batch> {
  const { model, product } = office;
  const { type, period, reverses, replaces } = values;
  const name = `batch ${model.batches.length + 1}`;

  const purpose = reverses
    ? `to reverse ${reverses.name}`
    : replaces && `to replace ${replaces.name}`;
  tell(office, `The office opens ${name}, ${purpose ?? `a ${type.name} for ${period}`}`);

  const id = await (open ? open() : product.start(type.code, period));
  const batch = { id, name, state: 'open', ...emptyBatch(), ...values };
  model.batches.push(batch);
  return batch;
}

/** How far a batch is taken before the next event. */
export const anyFate = weighted([6, 'finalised'], [2, 'left'], [2, 'review']);

/** Takes the batch as far as its fate says, or as far as its errors allow. */
export async function handle(office: Office, batch: Batch, fate: string) {
  const { model, product } = office;
  if (fate === 'left') return void (await product.settle(batch.id));

  await mend(office, batch);
  const expected = errorsOf(model, batch);
  const blocked = expected.some((code) => !OVERRIDABLE.includes(code));

  const goal = fate === 'review' ? 'submits' : 'submits and approves';
  tell(office, `The office ${blocked ? 'tries to post' : goal} ${batch.name}`);
  const { status, overridden } = await product.advance(batch.id, blocked ? 'finalised' : fate);

  if (status !== 'review' || blocked) {
    const found = [...overridden, ...(await product.errorsOf(batch.id)).map(({ code }) => code)];
    const listed = (codes) => ({ [`The errors of ${batch.name}`]: codes.join(', ') || 'none' });
    agree(listed(expected), listed([...new Set(found)].sort()));
    for (const code of expected) model.count(`error: ${code}`);
  }
  if (blocked || fate === 'review') return;

  const excesses = isBill(batch) && excessesOf(model, batch);
  if (excesses) compareExcesses(batch.name, excesses, await product.excessesOf(batch.id));
  if (excesses && excesses.some((it) => it.amount.gt(0))) model.count('posted: above contract');

  post(model, batch);
  for (const [situation, holds] of Object.entries(SITUATIONS)) {
    if (holds(batch, model)) model.count(situation);
  }
}

/** What a keyer would do about an error before submitting. */
async function mend(office: Office, batch: Batch) {
  const { model } = office;
  const errors = errorsOf(model, batch);

  if (errors.includes('control-total')) await keyInvoice(office, batch);
  if (!isBill(batch) || !errors.includes('unallocated-service')) return;

  for (const service of new Set(unallocatedIn(draftOf(model, batch)).map((it) => it.service)))
    await excludeService(office, batch, service);
}

export async function excludeService(office: Office, batch: Batch, service: string) {
  tell(office, `The keyer excludes ${service} from ${batch.name}`);
  await office.product.excludeService(batch.id, service);
  batch.excludedServices.push(service);
}

export async function abandon(office: Office, batch: Batch) {
  batch.state = await office.product.abandon(batch.id);
  tell(office, `The office has ${batch.name} ${batch.state}`);
  office.model.count(`a ${batch.rebills ? 're-bill' : 'batch'} is ${batch.state}`);
}
