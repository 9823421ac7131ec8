import type { TableFormat } from '@preprocessor/contracts';
import { shift } from '../values/decimal';
import { showsOverpunch, withoutOverpunch } from '../values/overpunch';
import {
  amountUnder,
  type DecimalMark,
  parseAmount,
  PLAIN_DECIMAL,
  splitAmount,
  valueOf,
  type WrittenAmount,
} from '../values/parse-amount';
import { accept, type Parsed, quote, reject } from '../values/parsed';

const MARK_NAMES = { '.': 'point', ',': 'comma' };
const NO_CHARGE = /^(?:free|included|incl\.?|inclusive|nil|no charge|n\/c|waived)$/i;

/** The one decimal mark under which an amount makes sense, if only one does. */
function markShownBy(written: WrittenAmount | null): DecimalMark | undefined {
  const [point, comma] = [written && valueOf(written, '.'), written && valueOf(written, ',')];
  if ((point === null) === (comma === null)) return undefined;
  return point === null ? ',' : '.';
}

function detectMark(sample: string[], separator: string | undefined): DecimalMark | undefined {
  const shown = sample
    .filter((text) => /\d[.,]|[.,]\d/.test(text))
    .map((text) => markShownBy(splitAmount(text)));
  const count = (mark: DecimalMark | undefined) => shown.filter((each) => each === mark).length;
  if (count(undefined) === shown.length) return undefined;

  // Among commas, one mistyped 12,50 must not turn every 1,200 into 1.2.
  const doubt = separator === ',' ? count(undefined) : 0;
  return count(',') > count('.') && count(',') >= doubt ? ',' : '.';
}

/** Reads the figures of one file, which has one decimal mark throughout. */
export class Figures {
  mark: DecimalMark | undefined;

  /** The currency written beside the figure that was read last. */
  currency: string | null = null;

  private separator: string | undefined;
  private isOverpunched = false;

  constructor(format: Pick<TableFormat, 'decimalMark'>) {
    this.mark = format.decimalMark;
  }

  /** `sample` is the text of a table's first figures. `separator` hints at the locale that saved them. */
  learnFrom(sample: string[], separator?: string): void {
    this.separator = separator;
    this.mark ??= detectMark(sample, separator);
    this.isOverpunched ||= sample.some(showsOverpunch);
  }

  /** `isNumeric` marks a workbook's number, which no locale has touched. */
  read(text: string, isNumeric = false, impliedDecimals?: number): Parsed {
    this.currency = null;

    const written =
      this.isOverpunched && impliedDecimals !== undefined ? withoutOverpunch(text) : text;
    const parsed = isNumeric ? parseAmount(text) : this.readWritten(written);
    if (!parsed.ok || !impliedDecimals) return parsed;
    if (!parsed.value.includes('.')) return accept(shift(parsed.value, -impliedDecimals));

    return reject(`${quote(text)} has a decimal mark, but the format sets "impliedDecimals".`);
  }

  private readWritten(text: string): Parsed {
    if (PLAIN_DECIMAL.test(text) && (this.mark === '.' || !text.includes('.'))) return accept(text);

    if (NO_CHARGE.test(text)) return accept('0');

    const written = splitAmount(text);
    const shown = markShownBy(written);
    this.currency = written?.currency ?? null;

    if (this.mark === undefined && written && /[.,]/.test(written.digits)) {
      const [point, comma] = [valueOf(written, '.'), valueOf(written, ',')];
      const isAmbiguous = point !== null && comma !== null;

      this.mark = isAmbiguous ? this.assumedMark(written.digits) : shown;
      if (isAmbiguous && this.mark === undefined) {
        return reject(
          `${quote(text)} could mean ${point} or ${comma}, and nothing else in the file says ` +
            'which. Set "decimalMark" to "." or "," in the format.',
        );
      }
    }

    if (shown && this.mark && shown !== this.mark) {
      return reject(
        `${quote(text)} is not a number in a file whose decimal mark is a ` +
          `${MARK_NAMES[this.mark]}. If the mark is wrong, set "decimalMark" in the format.`,
      );
    }

    return amountUnder(text, written, this.mark ?? '.');
  }

  /** For 1,234 or 1.234 alone. Locales with a decimal comma separate cells with semicolons. */
  private assumedMark(digits: string): DecimalMark | undefined {
    if (this.separator === ',') return '.';
    return this.separator !== ';' && digits.includes('.') ? '.' : undefined;
  }
}
