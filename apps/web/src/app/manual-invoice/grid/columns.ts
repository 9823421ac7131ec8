import { parseAmount, type Parsed, parseDate } from '@preprocessor/formats/values';
import { formatDate } from '../../shared/display/calendar';
import { formatAmount, formatExactQuantity } from '../../shared/display/figures';

export const COLUMN_KEYS = [
  'service',
  'chargeType',
  'description',
  'date',
  'dateTo',
  'quantity',
  'unit',
  'rate',
  'amount',
  'tax',
] as const;
export type ColumnKey = (typeof COLUMN_KEYS)[number];

interface Column {
  label: string;
  /** Other headings by which a pasted block may name it, in lower case. */
  aliases?: string[];
  numeric?: boolean;
  read: (text: string) => Parsed;
  format: (value: string) => string;
}

const TEXT = {
  read: (value: string): Parsed => ({ ok: true, value }),
  format: (value: string) => value,
};
const DATE = { read: parseDate, format: formatDate };
const AMOUNT = { read: parseAmount, format: formatAmount, numeric: true };

export const COLUMNS: Record<ColumnKey, Column> = {
  service: { ...TEXT, label: 'Service', aliases: ['service number', 'identifier'] },
  chargeType: { ...TEXT, label: 'Charge type', format: (value) => value.toUpperCase() },
  description: { ...TEXT, label: 'Description', aliases: ['details', 'item'] },
  date: { ...DATE, label: 'From', aliases: ['date', 'start', 'start date'] },
  dateTo: { ...DATE, label: 'To', aliases: ['end', 'end date'] },
  quantity: { ...AMOUNT, label: 'Quantity', aliases: ['qty'], format: formatExactQuantity },
  unit: { ...TEXT, label: 'Unit' },
  rate: { ...AMOUNT, label: 'Rate', aliases: ['price', 'unit price'] },
  amount: { ...AMOUNT, label: 'Amount' },
  tax: { ...AMOUNT, label: 'GST', aliases: ['tax'] },
};

/** How a cell reads once it is left. Text that cannot be read stays as it was typed. */
export function tidy(column: ColumnKey, text: string): string {
  const { read, format } = COLUMNS[column];
  const parsed = read(text.trim());
  return parsed.ok ? format(parsed.value) : text.trim();
}
