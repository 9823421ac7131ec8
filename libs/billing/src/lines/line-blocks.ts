import { CopyText } from '@preprocessor/database';
import { type CodedLine, type DecimalParts, NO_DAY } from '@preprocessor/formats/sums';

/** Part of the stored layout: a line's block is found by dividing by this. */
const LINES_PER_BLOCK = 100;

/** A control character that means nothing in a description, and that no screen would show. */
const UNIT_SEPARATOR = '\u001F';

const [COMMA, HYPHEN, POINT] = [0x2c, 0x2d, 0x2e];

export const withoutSeparator = (text: string): string =>
  text.includes(UNIT_SEPARATOR) ? text.replaceAll(UNIT_SEPARATOR, ' ') : text;

type Field = 'sumIndexes' | 'rows' | 'dates' | 'descriptions' | 'quantities' | 'amounts' | 'taxes';

/** Some lines, as one list for each field. Nothing stands for a null. */
export type Block = { block: number } & Record<Field, Buffer>;

/** Cuts a stream of lines into the blocks that are stored, writing each straight to bytes. */
export class LineBlocks {
  private count = 0;
  private readonly full: Block[] = [];
  private readonly lists: Record<Field, CopyText> = {
    sumIndexes: new CopyText(),
    rows: new CopyText(),
    dates: new CopyText(),
    descriptions: new CopyText(),
    quantities: new CopyText(),
    amounts: new CopyText(),
    taxes: new CopyText(),
  };

  add(line: CodedLine, sumIndex: number): void {
    const { sumIndexes, rows, dates, descriptions, quantities, amounts, taxes } = this.lists;

    sumIndexes.addCount(sumIndex);
    rows.addCount(line.row);
    if (line.day !== NO_DAY) addDay(dates, line.day);
    if (line.description) descriptions.addText(withoutSeparator(line.description));
    if (line.hasQuantity) addDecimal(quantities, line.quantity);
    addDecimal(amounts, line.amount);
    addDecimal(taxes, line.tax);

    sumIndexes.addByte(COMMA);
    rows.addByte(COMMA);
    dates.addByte(COMMA);
    descriptions.addByte(UNIT_SEPARATOR.charCodeAt(0));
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

  private endBlock(): void {
    // Each list loses the separator after its last value.
    const list = (field: Field) => this.lists[field].take().subarray(0, -1);

    this.full.push({
      block: Math.ceil(this.count / LINES_PER_BLOCK) - 1,
      sumIndexes: list('sumIndexes'),
      rows: list('rows'),
      dates: list('dates'),
      descriptions: list('descriptions'),
      quantities: list('quantities'),
      amounts: list('amounts'),
      taxes: list('taxes'),
    });
  }
}

function addDay(list: CopyText, day: number): void {
  list.addDigits((day / 10_000) | 0, 4);
  list.addByte(HYPHEN);
  list.addDigits(((day / 100) | 0) % 100, 2);
  list.addByte(HYPHEN);
  list.addDigits(day % 100, 2);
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
