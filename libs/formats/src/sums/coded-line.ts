import type { SourceLine } from '../source-line';
import { DecimalParts } from '../values/decimal-parts';

export const NO_DAY = 0;

/** A line with numbers in place of its texts. One is filled again and again, so it cannot be kept. */
export class CodedLine {
  row = 0;
  /** A place in the coder's `services`. */
  service = 0;
  /** A place in the coder's `kinds`. */
  kind = 0;
  /** 2026-11-03 is 20261103. */
  day = NO_DAY;
  description: string | null = null;
  hasQuantity = false;
  taxImplied = false;
  readonly quantity = new DecimalParts();
  readonly amount = new DecimalParts();
  readonly tax = new DecimalParts();
}

/** Takes a file's lines in order, as they are read. */
export interface LineSink {
  readonly coder: LineCoder;
  add(line: CodedLine): void;
  /** A hint of the next lines' services, which it may overwrite. No result may depend on it. */
  expect?(services: Int32Array): void;
}

/** A copy, since a slice of a string keeps the whole alive and is slower to read. */
export const detach = (text: string): string => Buffer.from(text, 'utf16le').toString('utf16le');

const [ZERO, HYPHEN] = [0x30, 0x2d];

export function dayOf(date: string | null): number {
  let day = NO_DAY;
  for (let at = 0; date !== null && at < date.length; at++) {
    const code = date.charCodeAt(at);
    if (code !== HYPHEN) day = day * 10 + code - ZERO;
  }
  return day;
}

export function dateOf(day: number): string | null {
  if (day === NO_DAY) return null;

  const digits = String(day).padStart(8, '0');
  return `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
}

type Kind = Pick<SourceLine, 'chargeType' | 'unit'>;

/** Numbers the services of one set of lines, and its kinds: each charge type with each unit. */
export class LineCoder {
  private readonly services: (string | null)[] = [null];
  private readonly kinds: Kind[] = [];
  private readonly serviceCodes = new Map<string, number>();
  private readonly kindCodes = new Map<string, Map<string, number>>();
  private readonly spare = new CodedLine();
  /** A line that is decoded is often coded again, and its service then needs no search. */
  private lastDecoded = 0;

  code(line: SourceLine, into = this.spare): CodedLine {
    into.row = line.row;
    into.service = this.serviceCode(line.service);
    into.kind = this.kindCode(line.chargeType, line.unit ?? '');
    into.day = dayOf(line.date);
    into.description = line.description;
    into.hasQuantity = line.quantity !== null;
    into.taxImplied = line.taxImplied ?? false;
    into.quantity.set(line.quantity ?? '0');
    into.amount.set(line.amount);
    into.tax.set(line.tax);
    return into;
  }

  decode(line: CodedLine): SourceLine {
    const { chargeType, unit } = this.kindOf(line.kind);
    this.lastDecoded = line.service;

    return {
      row: line.row,
      service: this.serviceOf(line.service),
      date: dateOf(line.day),
      chargeType,
      description: line.description,
      quantity: line.hasQuantity ? line.quantity.toString() : null,
      unit,
      amount: line.amount.toString(),
      tax: line.tax.toString(),
      ...(line.taxImplied && { taxImplied: true }),
    };
  }

  serviceCode(service: string | null): number {
    if (!service) return 0;
    if (service === this.services[this.lastDecoded]) return this.lastDecoded;

    let code = this.serviceCodes.get(service);
    if (code === undefined) {
      const own = detach(service);
      this.serviceCodes.set(own, (code = this.services.push(own) - 1));
    }
    return code;
  }

  serviceOf(code: number): string | null {
    return this.services[code] ?? null;
  }

  kindOf(code: number): Kind {
    const kind = this.kinds[code];
    if (!kind) throw new Error('The line was coded by another coder.');
    return kind;
  }

  private kindCode(chargeType: string, unit: string): number {
    let byUnit = this.kindCodes.get(chargeType);
    if (!byUnit) this.kindCodes.set(detach(chargeType), (byUnit = new Map<string, number>()));

    let code = byUnit.get(unit);
    if (code === undefined) {
      code = this.kinds.push({ chargeType: detach(chargeType), unit: detach(unit) || null }) - 1;
      byUnit.set(detach(unit), code);
    }
    return code;
  }
}
