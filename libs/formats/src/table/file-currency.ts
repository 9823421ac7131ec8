import { quote } from '../values/parsed';

const NOT_DOLLARS = new Set(['EUR', 'GBP', 'JPY', 'INR', 'CNY', 'CHF']);

/** The one currency of a file. Amounts in two cannot be added up. */
export class FileCurrency {
  code: string | null;

  private inDollars = false;

  constructor(stated: string | undefined) {
    this.code = stated ?? null;
  }

  /** Takes a currency code or `$`, and says what is wrong with it, if anything is. */
  note(written: string): string | null {
    if (written === this.code) return null;

    const code = written.toUpperCase();
    if (code !== '$' && !/^[A-Z]{3}$/.test(code)) {
      return `${quote(written)} is not a currency code, such as AUD.`;
    }

    const clashes =
      code === '$'
        ? NOT_DOLLARS.has(this.code ?? '')
        : (this.code ?? code) !== code || (this.inDollars && NOT_DOLLARS.has(code));
    if (clashes) {
      return `This is in ${code}, and the file is in ${this.code ?? '$'}. A file has one currency.`;
    }

    if (code === '$') this.inDollars = true;
    else this.code = code;
    return null;
  }
}
