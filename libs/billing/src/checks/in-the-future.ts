import { dateName, periodName, periodOf } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { invoicesOf } from '../invoices/stated-invoices';
import { dateIn } from '../organisation';
import type { Check } from './check';

/** Nearly always a mistyped year. */
export const inTheFuture: Check = ({ batch, sets, timeZone }) => {
  const today = dateIn(timeZone);
  const findings: Finding[] = [];

  if (batch.period > periodOf(today)) {
    const message = `This batch is for ${periodName(batch.period)}, which has not begun.`;
    findings.push({ severity: 'warning', code: 'future-period', message });
  }

  const date = invoicesOf(batch, sets).find(
    (invoice) => invoice.date && invoice.date > today,
  )?.date;
  if (date) {
    const message = `The invoice is dated ${dateName(date)}, which is in the future.`;
    findings.push({ severity: 'warning', code: 'future-invoice', message, field: 'invoice.date' });
  }
  return findings;
};
