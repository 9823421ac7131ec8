import type { ReadLine } from '@preprocessor/contracts';
import type { SourceLine } from '@preprocessor/formats';
import type { SummedLine } from '@preprocessor/formats/sums';

/** Some lines, as one text for each field. Nothing stands for a null. */
export type PackedLines = Record<keyof ReadLine | 'variant', string>;

/** No name can hold this. Names are not stored with their lines, so Postgres never sees it. */
const NUL = '\0';

/** A control character that means nothing in a description, and that no screen would show. */
export const UNIT_SEPARATOR = '\u001F';

const withoutSeparator = (text: string | null) =>
  text?.includes(UNIT_SEPARATOR) ? text.replaceAll(UNIT_SEPARATOR, ' ') : text;

/** The bits of a variant. Such lines are priced differently, so they are summed apart. */
export const TAX_IMPLIED = 1;
const CREDIT_WITHOUT_USAGE = 2;

/** Of a line or a sum of lines. A sum whose usage only cancels out is not one. */
export const isCreditWithoutUsage = ({
  amount,
  quantity,
  linesWithUsage,
}: Pick<ReadLine, 'amount' | 'quantity'> & { linesWithUsage?: number | null }): boolean =>
  amount.startsWith('-') && !linesWithUsage && !/[1-9]/.test(quantity ?? '');

const variantOf = (line: SourceLine) =>
  (line.taxImplied ? TAX_IMPLIED : 0) | (isCreditWithoutUsage(line) ? CREDIT_WITHOUT_USAGE : 0);

export const pack = (lines: SourceLine[]): PackedLines => ({
  service: lines.map(({ service }) => service).join(NUL),
  chargeType: lines.map(({ chargeType }) => chargeType).join(NUL),
  unit: lines.map(({ unit }) => unit).join(NUL),
  description: lines.map(({ description }) => withoutSeparator(description)).join(UNIT_SEPARATOR),
  row: lines.map(({ row }) => row).join(),
  date: lines.map(({ date }) => date).join(),
  quantity: lines.map(({ quantity }) => quantity).join(),
  amount: lines.map(({ amount }) => amount).join(),
  tax: lines.map(({ tax }) => tax).join(),
  variant: lines.map(variantOf).join(),
});

/** Gives each line's value of a field. Often they are all the same, and one string does for all. */
function valuesIn(text: string, separator: string): (at: number) => string {
  const [first = ''] = text.split(separator, 1);
  const repeats = Math.floor(text.length / (first.length + 1));
  const isUniform = text.endsWith(first) && text === first + (separator + first).repeat(repeats);
  if (isUniform) return () => first;

  const values = text.split(separator);
  return (at) => values[at] ?? '';
}

export function unpack(packed: PackedLines): SummedLine[] {
  const service = valuesIn(packed.service, NUL);
  const chargeType = valuesIn(packed.chargeType, NUL);
  const unit = valuesIn(packed.unit, NUL);
  const date = valuesIn(packed.date, ',');
  const quantity = valuesIn(packed.quantity, ',');
  const amount = valuesIn(packed.amount, ',');
  const tax = valuesIn(packed.tax, ',');
  const variant = valuesIn(packed.variant, ',');

  return packed.row.split(',').map((row, at) => ({
    row: Number(row),
    service: service(at) || null,
    chargeType: chargeType(at),
    unit: unit(at) || null,
    date: date(at) || null,
    quantity: quantity(at) || null,
    amount: amount(at),
    tax: tax(at),
    variant: Number(variant(at)),
  }));
}
