import type { TableFormat } from '@preprocessor/contracts';
import { shift } from '../values/decimal';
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

  /** `sample` is the text of the first figures. `separator` hints at the locale that saved them. */
  constructor(
    format: Pick<TableFormat, 'decimalMark'>,
    sample: string[],
    private readonly separator?: string,
  ) {
    this.mark = format.decimalMark ?? detectMark(sample, separator);
  }

  /** `isNumeric` marks a workbook's number, which no locale has touched. */
  read(text: string, isNumeric = false, impliedDecimals = 0): Parsed {
    this.currency = null;

    const parsed = isNumeric ? parseAmount(text) : this.readWritten(text);
    if (!parsed.ok || impliedDecimals === 0) return parsed;
    if (!parsed.value.includes('.')) return accept(shift(parsed.value, -impliedDecimals));

    return reject(`${quote(text)} has a decimal mark, but the format sets "impliedDecimals".`);
  }

  private readWritten(text: string): Parsed {
    if (PLAIN_DECIMAL.test(text) && (this.mark === '.' || !text.includes('.'))) return accept(text);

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
