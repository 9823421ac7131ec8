import type { ReadLine } from '@preprocessor/contracts';
import { divide, multiply, subtract, sum } from '../values/decimal';

export interface TaxedLine {
  line: ReadLine;
  /** The tax category's code and rate, as one key. */
  category: string;
  percent: string;
}

/** Makes the lines' tax add up to a stated figure. The largest taxed line takes the difference. */
function settle(lines: TaxedLine[], stated: string): void {
  const size = ({ line }: TaxedLine) => line.tax.replace('-', '');
  const largest = lines.reduce<TaxedLine | undefined>(
    (most, next) => (!most || subtract(size(most), size(next)).startsWith('-') ? next : most),
    undefined,
  );
  if (!largest) return;

  const difference = subtract(stated, sum(lines.map(({ line }) => line.tax)));
  largest.line.tax = sum([largest.line.tax, difference]);
}

/** An e-invoice states tax for each category, not each line. Shares it out so that none is lost or made. */
export function shareTax(lines: TaxedLine[], byCategory: Map<string, string>, total: string): void {
  for (const { line, percent } of lines)
    line.tax = divide(multiply(line.amount, percent), '100', 2);

  for (const [category, stated] of byCategory) {
    settle(
      lines.filter((line) => line.category === category),
      stated,
    );
  }
  settle(lines, total);
}
