import { createHash } from 'node:crypto';
import { counted, type Described } from '@preprocessor/billing';
import type { BatchType, Source } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { describeCoded } from '../records/coded-records';
import { describeSettings } from '../records/describe-settings';

/** A bundle of certificates runs to pages, so history holds only enough to show that it changed. */
function abridged(source: Source | null): Source | null {
  if (!source || !('caCertificate' in source) || !source.caCertificate) return source;

  const digest = createHash('sha256').update(source.caCertificate).digest('hex');
  return { ...source, caCertificate: `Text with SHA-256 ${digest.slice(0, 16)}…` };
}

export function describeBatchType(type: BatchType): Described {
  const { checks, expected, schedule } = type;
  const fields = type.fields.map(
    ({ key, label, type: kind, required, choices }): [string, string] => [
      `Field ${key}`,
      [label, kind, ...choices, required ? 'required' : 'optional'].join(', '),
    ],
  );

  return {
    ...describeCoded(type),
    Input: type.input,
    Supplier: type.supplierName,
    Format: type.formatName,
    'Default service': type.defaultService,
    Currency: type.currency,
    'Invoice required': type.requireInvoice ? 'Yes' : null,
    ...Object.fromEntries(fields),
    'Checks turned off': checks.off.join(', ') || null,
    'Swing reported above': `${checks.swingPercent}% and ${checks.swingAmount}`,
    'Amounts ignored below': checks.ignoreBelow,
    'Days allowed outside the period': String(checks.graceDays),
    Approvals: type.approvals
      .map(({ role, above }) => (above ? `${role} above ${above}` : role))
      .join(', then '),
    'Approved automatically under': type.autoApproveUnder,
    'Default assignee': type.defaultAssignee,
    'Business days for keying': String(type.keyingDays),
    'Business days for review': String(type.reviewDays),
    Expected:
      expected &&
      `Every ${counted(expected.everyMonths, 'month')} from ${periodName(expected.from)}, by day ${expected.dueDay}`,
    Schedule:
      schedule &&
      `Day ${schedule.day} at ${schedule.time}, for the ${schedule.month} month${schedule.paused ? ', paused' : ''}`,
    ...describeSettings(abridged(type.source), 'Source '),
    'Password or key set': type.secretSetAt && new Date(type.secretSetAt).toUTCString(),
  };
}
