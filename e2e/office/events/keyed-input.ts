import fc from 'fast-check';
import { BATCH_TYPES } from '../cast';
import type { Batch } from '../model/state';
import { event, monthOf, monthsAgo, sometimes, tell, type Office } from './event';
import { anyFate, handle, openBatch } from './handling';
import { anyInvoice, anyLines, keyedLineFor, keyInvoice, linesText } from './paperwork';

export const anyRate = fc.constantFrom('1.5', '1.5237', '0.6549');

export async function keyRate(office: Office, batch: Batch, exchangeRate: string) {
  if (!batch.type.currency) return;

  tell(office, `In ${batch.name}, the keyer keys an exchange rate of ${exchangeRate}`);
  await office.product.key(batch.id, { fields: { exchangeRate } });
  batch.exchangeRate = exchangeRate;
}

export const keyManualInvoice = event({
  name: 'an invoice is keyed',
  weight: 11,
  details: {
    ago: monthsAgo,
    lines: anyLines,
    withTax: sometimes(3),
    invoice: anyInvoice,
    rate: anyRate,
    fate: anyFate,
  },
  subjects: () =>
    BATCH_TYPES.filter(({ input }) => input === 'single-manual' || input === 'multi-manual'),

  async run(office, type, { ago, lines, withTax, invoice, rate, fate }) {
    const batch = await openBatch(office, { type, period: monthOf(office.model, ago) });
    const shared = type.input === 'single-manual' && { service: lines[0].service };

    batch.keyed = lines.map((line) => keyedLineFor(batch, { ...line, ...shared }));
    batch.keyedWithTax = withTax;
    tell(office, `Its lines${withTax ? ', with GST,' : ''} are ${linesText(batch.keyed)}`);

    await keyInvoice(office, batch, invoice, { lines: batch.keyed, linesIncludeTax: withTax });
    await keyRate(office, batch, rate);
    await handle(office, batch, fate);
  },
});
