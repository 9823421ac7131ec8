import { isManual, type KeyedLine } from '@preprocessor/contracts';
import { dateName, daysFromTo } from '@preprocessor/pricing';
import { loadEarlierInvoices } from '../invoices/earlier-invoices';
import { counted } from '../phrases';
import { findServices, type KnownService } from '../terms/find-services';
import type { Check } from './check';

/** Each service's invoice should start the day after its last one ended. */
export const invoiceDates: Check = async ({ db, batch, type, sets }) => {
  if (!isManual(batch.input)) return [];

  const spansOf = (lines: KeyedLine[], known: Map<string, KnownService>) => {
    const spans = new Map<string, { from: string; to: string }>();

    for (const { service, date: from, dateTo: to } of lines) {
      const spelled = service ?? type.defaultService;
      const identifier = known.get(spelled ?? '')?.identifier ?? spelled;
      if (!identifier || !from || !to) continue;

      const span = spans.get(identifier) ?? { from, to };
      spans.set(identifier, {
        from: from < span.from ? from : span.from,
        to: to > span.to ? to : span.to,
      });
    }
    return spans;
  };

  const own = sets.flatMap(({ keyedLines }) => keyedLines ?? []);
  if (!own.some(({ dateTo }) => dateTo) || batch.totals.cost.startsWith('-')) return [];

  const invoices = await loadEarlierInvoices(db, batch);
  const spellings = [...own, ...invoices.flatMap(({ lines }) => lines)].flatMap(
    ({ service }) => service ?? type.defaultService ?? [],
  );
  const { services: known } = await findServices(db, batch, sets, spellings);
  const spans = spansOf(own, known);
  const ids = new Map([...known.values()].map(({ identifier, id }) => [identifier, id]));

  // A credit note repeats the dates of what it credits.
  const earlier = invoices
    .filter(({ invoice }) => !invoice.total.startsWith('-'))
    .map((invoice) => ({ ...invoice, spans: spansOf(invoice.lines, known) }));

  return [...spans].flatMap(([service, { from }]) => {
    const last = earlier.find((invoice) => invoice.spans.has(service));
    const ended = last?.spans.get(service)?.to;
    const gap = ended ? daysFromTo(ended, from) - 2 : 0;
    if (!last || !ended || gap === 0) return [];

    const fault =
      gap > 0 ? `a gap of ${counted(gap, 'day')}` : `an overlap of ${counted(-gap, 'day')}`;
    return {
      severity: 'warning',
      code: 'invoice-dates',
      key: service,
      message: `${service} is billed from ${dateName(from)}, and invoice ${last.invoice.number} ran to ${dateName(ended)}: ${fault}.`,
      service,
      serviceId: ids.get(service) ?? null,
      otherBatch: { id: last.batch, number: last.number },
    };
  });
};
