import fc from 'fast-check';
import { METERED, servicesOf } from '../cast';
import { totalsFor } from '../model/invoices';
import { linesOf, taxApart } from '../model/lines';
import { cents, exact } from '../model/money';
import { addDays, dayOf } from '../model/months';
import type { Batch, File, Invoice, Line, MeterDay, Model } from '../model/state';
import { pickFrom, sometimes, tell, weighted, type Office } from './event';

export const anyAmount = fc
  .integer({ min: 1, max: 60_000 })
  .map((it) => exact(it).div(100).toFixed(2));

export const anyQuantity = fc.constantFrom(
  '1',
  '0',
  '2.5',
  '5',
  '7.5',
  '9.999',
  '15',
  '20',
  '33.3',
);

export const anyLine = fc.record({
  service: fc.constantFrom(0, 1, 2, 0, 1, 3),
  chargeType: fc.constantFrom('RENT', 'DATA', 'DATA', 'ROAMING', 'CALLS'),
  amount: anyAmount,
  fraction: weighted([4, ''], [1, '5'], [1, '49']),
  quantity: anyQuantity,
  inMegabytes: sometimes(2),
  sign: weighted([24, 'charge'], [3, 'credit'], [1, 'credit of usage'], [1, 'credit of 0 GB']),
  statesTax: sometimes(2),
  /** Days after the first of the month, so a few are outside it. */
  day: fc.option(fc.constantFrom(0, 8, 9, 14, 15, 19, 27, -3, 33), { freq: 4 }),
  kept: sometimes(1, 12),
  moreDays: weighted([3, 0], [1, 1], [1, 11], [1, 29]),
});

export const anyLines = fc.array(anyLine, { minLength: 1, maxLength: 4 });

export const anyInvoice = fc.record({
  repeats: sometimes(1),
  statesOurGst: sometimes(4),
  dated: weighted([2, true], [1, false]),
  gstError: weighted([8, '0'], [1, '0.01'], [1, '-7.00']),
});

export function lineFor(batch: Batch, drawn, { statesTax = drawn.statesTax } = {}): Line {
  const { chargeType, sign, inMegabytes } = drawn;
  const amount = `${sign === 'charge' ? '' : '-'}${drawn.amount}${drawn.fraction}`;
  const line = { service: pickFrom(servicesOf(batch.type), drawn.service), chargeType, amount };

  const used = { charge: 1, 'credit of usage': -0.5, 'credit of 0 GB': 0 }[sign];
  const usage = METERED.includes(chargeType) &&
    used !== undefined && {
      quantity: exact(drawn.quantity)
        .times(inMegabytes ? used * 1000 : used)
        .toFixed(),
      unit: inMegabytes ? 'MB' : 'GB',
    };

  // Not the rate of any tax code, so that it shows whether the stated tax was used.
  const tax = statesTax && { tax: cents(exact(amount).times('0.08')).toFixed(2) };
  const date = drawn.day !== null && { date: addDays(dayOf(batch.period, 1), drawn.day) };
  return { ...line, ...date, ...usage, ...tax };
}

/** A keyed line may run from one day to another, and be kept from the customer. */
export function keyedLineFor(batch: Batch, drawn): Line {
  const kept = drawn.kept && batch.type.supplier && { keptFromCustomer: true };
  const line = { ...lineFor(batch, drawn), ...kept };
  return line.date && drawn.moreDays
    ? { ...line, dateTo: addDays(line.date, drawn.moreDays) }
    : line;
}

/** An invoice that adds up to the lines. It may repeat the last number, differently written. */
function invoiceFor(model: Model, batch: Batch, lines, drawn): Invoice {
  const last = model.batches
    .filter((it) => it !== batch && it.type.supplier === batch.type.supplier)
    .flatMap((it) => it.invoice ?? it.files.flatMap((file) => file.invoices ?? []))
    .at(-1);
  const repeated = drawn.repeats && last?.number.toLowerCase().replace('-', ' ');

  return {
    number: repeated || `INV-${model.tick()}`,
    date: drawn.dated ? dayOf(batch.period, 28) : undefined,
    ...totalsFor(model, batch, lines, drawn.gstError),
  };
}

export const anyFile = fc.record({
  lines: anyLines,
  invoices: weighted([4, 0], [5, 1], [1, 2]),
  invoice: anyInvoice,
});

export function fileFor(model: Model, batch: Batch, drawn): File {
  const lines = drawn.lines.map((line) =>
    lineFor(batch, line, { statesTax: Boolean(batch.type.statesTax && !line.statesTax) }),
  );
  const apart = lines.map((line) => taxApart(model, batch, line));
  const file = { name: `file-${model.tick()}.csv`, lines };

  const whole = invoiceFor(model, batch, apart, drawn.invoice);
  if (drawn.invoices < 2 || lines.length < 2)
    return { ...file, invoices: drawn.invoices > 0 ? [whole] : [] };

  const second = invoiceFor(model, batch, apart.slice(-1), { dated: drawn.invoice.dated });
  const rest = (part: string) => exact(whole[part]).minus(second[part]).toFixed(2);
  return { ...file, invoices: [{ ...whole, total: rest('total'), tax: rest('tax') }, second] };
}

/** Keys an invoice that adds up to all the batch's lines. It keeps a number that was keyed before. */
export async function keyInvoice(office: Office, batch: Batch, drawn = {}, withIt = {}) {
  const { model, product } = office;
  const fresh = invoiceFor(model, batch, linesOf(model, batch), drawn);
  const { number, since } = batch.invoice ?? { number: fresh.number, since: model.tick() };
  const ledgerTax = batch.type.currency && drawn.statesOurGst && exact(fresh.tax).times('1.48');
  const invoice = {
    ...fresh,
    number,
    date: dayOf(batch.period, 27),
    ...(ledgerTax && { ledgerTax: ledgerTax.toFixed(2) }),
  };

  tell(office, `In ${batch.name}, the keyer keys ${invoiceText(invoice)}`);
  await product.key(batch.id, { invoice, ...withIt });
  batch.invoice = { ...invoice, since };
}

export const lineText = ({
  service,
  chargeType,
  quantity,
  unit,
  amount,
  tax,
  date,
  dateTo,
  keptFromCustomer,
}: Line) =>
  [service, chargeType, quantity, unit, quantity && 'for', amount, tax && `(GST ${tax})`]
    .concat(dateTo ? `from ${date} to ${dateTo}` : date && `on ${date}`)
    .concat(keptFromCustomer && '(kept from the customer)')
    .filter(Boolean)
    .join(' ');

export const linesText = (lines: Line[]) => lines.map(lineText).join(', ');

const invoiceText = ({ number, date, total, tax, ledgerTax }: Invoice) =>
  `${date ? '' : 'undated '}invoice ${number} for ${total} with GST of ${tax}` +
  (ledgerTax ? `, or ${ledgerTax} in our currency` : '');

const dayText = ({ service, date, evening, otherwise, updated }: MeterDay) =>
  `${service} on ${date} at ${evening} and ${otherwise} kWh, version ${updated}`;

export const fileText = ({ name, lines, invoices, days }: File) =>
  `${name} (${[...(days?.map(dayText) ?? [linesText(lines)]), ...invoices.map(invoiceText)].join('; ')})`;
