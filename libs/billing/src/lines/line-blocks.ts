import { CopyText } from '@preprocessor/database';
import { type CodedLine, dateOf, type DecimalParts } from '@preprocessor/formats/sums';

/** Part of the stored layout: a line's block is found by dividing by this. */
const LINES_PER_BLOCK = 100;

/** A control character that means nothing in a description, and that no screen would show. */
const UNIT_SEPARATOR = '\u001F';

const [COMMA, HYPHEN, POINT] = [0x2c, 0x2d, 0x2e];

export const withoutSeparator = (text: string): string =>
  text.includes(UNIT_SEPARATOR) ? text.replaceAll(UNIT_SEPARATOR, ' ') : text;

type Numbers = 'sumIndexes' | 'rows' | 'quantities' | 'amounts' | 'taxes';

/** Some lines, as one list for each field. Nothing stands for a null. */
export type Block = Record<Numbers, Buffer> & {
  block: number;
  dates: string;
  descriptions: string;
};

/** Cuts a stream of lines into the blocks that are stored, writing numbers straight to bytes. */
export class LineBlocks {
  private count = 0;
  private readonly full: Block[] = [];
  private readonly dates = new Runs(',', (day: number) => this.dateOf(day));
  private readonly knownDates = new Map<number, string>();
  private readonly descriptions = new Runs(UNIT_SEPARATOR, withoutSeparator);
  private readonly lists: Record<Numbers, CopyText> = {
    sumIndexes: new CopyText(),
    rows: new CopyText(),
    quantities: new CopyText(),
    amounts: new CopyText(),
    taxes: new CopyText(),
  };

  add(line: CodedLine, sumIndex: number): void {
    const { sumIndexes, rows, quantities, amounts, taxes } = this.lists;

    this.dates.add(line.day);
    this.descriptions.add(line.description ?? '');

    sumIndexes.addCount(sumIndex);
    rows.addCount(line.row);
    if (line.hasQuantity) addDecimal(quantities, line.quantity);
    addDecimal(amounts, line.amount);
    addDecimal(taxes, line.tax);

    sumIndexes.addByte(COMMA);
    rows.addByte(COMMA);
    quantities.addByte(COMMA);
    amounts.addByte(COMMA);
    taxes.addByte(COMMA);

    if (++this.count % LINES_PER_BLOCK === 0) this.endBlock();
  }

  /** Gives the blocks that have been filled since the last call. */
  take(): Block[] {
    return this.full.splice(0);
  }

  /** Gives all the rest. */
  finish(): Block[] {
    if (this.count % LINES_PER_BLOCK !== 0) this.endBlock();
    return this.take();
  }

  private dateOf(day: number): string {
    let date = this.knownDates.get(day);
    if (date === undefined) this.knownDates.set(day, (date = dateOf(day) ?? ''));
    return date;
  }

  private endBlock(): void {
    // Each list loses the separator after its last value.
    const list = (field: Numbers) => this.lists[field].take().subarray(0, -1);

    this.full.push({
      block: Math.ceil(this.count / LINES_PER_BLOCK) - 1,
      sumIndexes: list('sumIndexes'),
      rows: list('rows'),
      dates: this.dates.take(),
      descriptions: this.descriptions.take(),
      quantities: list('quantities'),
      amounts: list('amounts'),
      taxes: list('taxes'),
    });
  }
}

/** A list in which a value is often the same as the one before, and is then not printed again. */
class Runs<Value> {
  private text = '';
  private last: Value | undefined;
  private printed = '';
  private times = 0;

  constructor(
    private readonly separator: string,
    private readonly print: (value: Value) => string,
  ) {}

  add(value: Value): void {
    if (value !== this.last) {
      this.endRun();
      this.last = value;
      this.printed = this.print(value) + this.separator;
    }
    this.times++;
  }

  take(): string {
    this.endRun();
    const { text } = this;
    this.text = '';
    return text.slice(0, -1);
  }

  private endRun(): void {
    this.text += this.printed.repeat(this.times);
    this.times = 0;
  }
}

function addDecimal(list: CopyText, { isNegative, ones, fraction, places, long }: DecimalParts) {
  if (long !== null) {
    list.addText(long);
    return;
  }

  if (isNegative) list.addByte(HYPHEN);
  list.addCount(ones);
  if (places === 0) return;

  list.addByte(POINT);
  list.addDigits(fraction, places);
}
