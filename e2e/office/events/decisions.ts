import { agree } from '../compare';
import { obstaclesToReversal } from '../model/corrected';
import { liveBatchOf } from '../model/periods';
import { liveInChain, replacedBy } from '../model/replacements';
import { isBill, isLive, type Batch, type Model } from '../model/state';
import { pullOf } from './automatic-input';
import { event, tell, type Office } from './event';
import { abandon, anyFate, handle, openBatch } from './handling';

export const finish = event({
  name: 'an open batch is taken up',
  weight: 8,
  details: {},
  subjects: (model: Model) => model.open(),
  run: (office, batch) => handle(office, batch, 'finalised'),
});

export const giveUp = event({
  name: 'an open batch is given up',
  weight: 4,
  details: {},
  subjects: (model: Model) => model.open(),
  run: abandon,
});

export const reversalOf = (model: Model, batch: Batch) =>
  model.batches.find((it) => it.reverses === batch && isLive(it));

export async function reverseBatch(office: Office, original: Batch, { fate }) {
  const { name, type, period } = original;
  const obstacles = obstaclesToReversal(office.model, original);

  tell(office, `The supervisor asks to reverse ${name}`);
  const { id, refusal = 'none' } = await office.product.reverse(original.id);
  const expected = obstacles.includes(refusal) ? refusal : obstacles.join(', ') || 'none';
  agree({ 'The refusal of the reversal': expected }, { 'The refusal of the reversal': refusal });
  if (!id) return office.model.count(`refused: ${refusal}`);

  await handle(
    office,
    await openBatch(office, { type, period, reverses: original }, () => id),
    fate,
  );
}

export const reverse = event({
  name: 'a batch is reversed',
  weight: 8,
  details: { fate: anyFate },
  subjects: (model: Model) => model.standing().filter((batch) => !reversalOf(model, batch)),
  run: reverseBatch,
});

function isReplaceable(model: Model, batch: Batch) {
  const { type, period, state } = batch;
  if (!isBill(batch)) return false;
  if (liveInChain(model, batch).some((it) => !replacedBy(batch).includes(it))) return false;
  if (type.input.startsWith('automatic')) return !liveBatchOf(model, type, period);

  return !isLive(batch) || (state === 'posted' && reversalOf(model, batch));
}

/** All that was read and keyed is carried over, except that a database is pulled afresh. */
function copyOf(office: Office, old: Batch) {
  const { type, period, keyed, keyedWithTax, exchangeRate } = old;
  const taken = (it) => ({ ...it, since: office.model.tick() });

  return {
    ...{ type, period, keyed, keyedWithTax, exchangeRate },
    replaces: old,
    invoice: old.invoice && taken(old.invoice),
    files: type.input === 'automatic-database' ? pullOf(office, old) : old.files.map(taken),
    excludedServices: [...old.excludedServices],
  };
}

export const replace = event({
  name: 'a batch is replaced',
  weight: 7,
  details: { fate: anyFate },
  subjects: (model: Model) => model.batches.filter((batch) => isReplaceable(model, batch)),

  async run(office, old, { fate }) {
    const open = () => office.product.replace(old.id);
    const batch = await openBatch(office, copyOf(office, old), open);

    const ids = await office.product.disputesOpenedBy(batch.id);
    batch.disputes = old.disputes.map((it, at) => ({
      ...it,
      id: ids[at],
      line: undefined,
      bill: batch,
      openedBy: batch,
    }));
    batch.settlements = [...old.settlements];
    await handle(office, batch, fate);
  },
});
