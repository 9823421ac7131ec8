import type { Line, LineValues } from '@preprocessor/contracts';
import { formatDate } from '../../shared/display/calendar';
import { keysOf } from '../../shared/display/labels';

const LINE_VALUE_LABELS: Record<Exclude<keyof LineValues, 'tax'>, string> = {
  service: 'service',
  date: 'date',
  chargeType: 'charge type',
  quantity: 'quantity',
  unit: 'unit',
  amount: 'amount',
};

/** What the file said before a correction, then who changed the line and why. */
export function describeChange(line: Line, taxName: string): string | null {
  if (!line.change) return null;

  const { corrected, by, reason } = line.change;
  const labels = { ...LINE_VALUE_LABELS, tax: taxName };
  const read = keysOf(labels)
    .filter((name) => name in corrected)
    .map((name) => `${labels[name]} ${formatDate(line[name] ?? 'blank')}`);

  const why = `${by.name}: “${reason}”`;
  return read.length > 0 ? `Read as ${read.join(', ')}. ${why}` : why;
}
