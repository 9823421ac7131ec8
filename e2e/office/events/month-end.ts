import { agree } from '../compare';
import { total } from '../model/money';
import { monthAfter, monthsUpTo } from '../model/months';
import * as periods from '../model/periods';
import type { Batch, Model } from '../model/state';
import { event, monthOf, sometimes, tell, weighted, type Office } from './event';

const lately = weighted([5, 1], [2, 0], [2, 2], [1, 4]);

const ifOpen = (model: Model, { ago }) =>
  [monthOf(model, ago)].filter((period) => !model.closed.has(period));

async function moveOn(office: Office, batch: Batch) {
  const movedTo = monthAfter(periods.postingPeriodOf(office.model, batch));

  tell(office, `The supervisor moves ${batch.name} on, to ${movedTo}`);
  await office.product.moveOn(batch.id);
  batch.movedTo = movedTo;
}

async function waive(office: Office, { type, period }) {
  tell(office, `The supervisor waives the ${type.name} for ${period}`);
  await office.product.waive(period, type.code);
  office.model.waivers.add(`${type.code} ${period}`);
}

export const moveBatchOn = event({
  name: 'a batch is moved on',
  weight: 2,
  details: {},
  subjects: (model: Model) => model.open(),
  run: moveOn,
});

export const waiveInput = event({
  name: 'an input is waived',
  weight: 2,
  details: {},
  subjects: (model: Model) =>
    monthsUpTo(monthOf(model, 0))
      .filter((period) => !model.closed.has(period))
      .flatMap((period) => periods.missingInputs(model, period).map((type) => ({ type, period }))),
  run: waive,
});

export const closePeriod = event({
  name: 'a period is to be closed',
  weight: 8,
  details: { ago: lately, leavesBatches: sometimes(3), leavesInputs: sometimes(1) },
  subjects: ifOpen,

  async run(office, period, { leavesBatches, leavesInputs }) {
    const { model, product } = office;
    const batches = () => periods.batchesInTheWay(model, period);
    const inputs = () => periods.missingInputs(model, period);

    for (const type of leavesInputs ? [] : inputs()) await waive(office, { type, period });
    for (const batch of leavesBatches ? [] : batches()) await moveOn(office, batch);

    // A period that was left open closes by itself with the last batch that is moved out of it.
    periods.closeUnused(model);
    if (model.closed.has(period)) return;

    const expected = batches().length + inputs().length > 0 ? 'obstacles' : 'closed';
    tell(office, `The supervisor asks to close ${period}`);
    const outcome = (await product.closePeriod(period)) ?? 'closed';
    agree({ [`Closing ${period}`]: expected }, { [`Closing ${period}`]: outcome });

    model.count(`closing: ${outcome}`);
    if (outcome === 'closed') periods.close(model, period);
  },
});

export const reopenPeriod = event({
  name: 'a period is reopened',
  weight: 2,
  details: {},
  subjects: (model: Model) => [...model.closed].sort().slice(-4),

  async run(office, period) {
    tell(office, `The supervisor reopens ${period}`);
    await office.product.reopen(period);
    periods.reopen(office.model, period);
  },
});

export const exportLedger = event({
  name: 'the ledger is exported',
  weight: 2,
  details: {},
  subjects(model: Model) {
    const fresh = model.postings().filter((it) => !model.exported.has(it));
    const months = [...new Set(fresh.map((it) => it.period))];
    const choices = [undefined, ...months.flatMap((one, at) => [[one], months.slice(at)])];

    return choices
      .map((only) => ({ only, postings: fresh.filter((it) => only?.includes(it.period) ?? true) }))
      .filter(({ postings }) =>
        postings.some(({ entries }) => entries.some((it) => !it.revenue.eq(0))),
      );
  },

  async run(office, { only, postings }) {
    const entries = postings.flatMap((it) => it.entries);
    const sum = (field: string) => total(entries, (it) => it[field]).toFixed(2);

    tell(office, `The supervisor exports ${only?.join(' and ') ?? 'the ledger'}`);
    const { revenue, tax } = await office.product.export(only);
    agree(
      { "The export's revenue": sum('revenue'), "The export's GST": sum('gst') },
      { "The export's revenue": revenue, "The export's GST": tax },
    );
    for (const posting of postings) office.model.exported.add(posting);
  },
});
