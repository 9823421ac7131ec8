import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import type { KeyedLine } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { COLUMN_KEYS } from './grid/columns';
import { readRow, rowFor, type RowTerms } from './grid/read-row';
import { type Row, textIn } from './grid/rows';
import type { Sheet } from './invoice-draft';
import { totalOf } from './invoice-totals';
import { ServiceDirectory } from './service-directory';

const MOST_UNDOS = 100;

const EMPTY_SHEET: Sheet = {
  rows: [{ cells: {} }],
  includesTax: false,
  service: null,
  source: null,
};

/** The lines as typed, their parsed values, and the undo history. */
@Injectable()
export class InvoiceLines {
  private readonly batch = inject(OpenBatch).loaded.value;
  private readonly services = inject(ServiceDirectory);
  private readonly history = signal<Sheet[]>([]);

  readonly taxRate = inject(OpenBatch).taxRate;
  readonly sheet = signal(EMPTY_SHEET);
  readonly rows = computed(() => this.sheet().rows);
  readonly canUndo = computed(() => this.history().length > 0);

  /** Whether a submission has been tried, after which what is missing is an error. */
  readonly demanded = signal(false);

  readonly single = computed(() => this.batch()?.input === 'single-manual');
  readonly columns = computed(() => COLUMN_KEYS.slice(this.single() ? 1 : 0));

  readonly read = computed(() => this.rows().map((row) => this.readRow(row)));
  readonly amount = computed(() => totalOf(this.read(), 'amount'));
  readonly tax = computed(() => totalOf(this.read(), 'tax'));

  readonly identifiers = computed(
    () => new Set(this.rows().flatMap((row) => this.serviceOf(row) ?? [])),
  );

  constructor() {
    const revision = computed(() => this.batch()?.revision);
    let searchedAt = revision();

    effect(() => {
      if (revision() !== searchedAt) this.services.expire();
      searchedAt = revision();

      this.identifiers();
      untracked(() => void this.findServices());
    });
  }

  /** Resolves once the tax code of every service is known. */
  async findServices(): Promise<void> {
    await Promise.all([...this.identifiers()].map((text) => this.services.search(text)));
  }

  serviceOf(row: Row): string | null {
    const named = this.single() ? this.sheet().service : textIn(row, 'service') || null;
    return named ?? this.batch()?.defaultService ?? null;
  }

  readRow(row: Row) {
    return readRow(row, this.termsFor(this.serviceOf(row), this.sheet().includesTax));
  }

  rowsFor(lines: KeyedLine[], includesTax: boolean): Row[] {
    return lines.map((line) => rowFor(line, this.termsFor(line.service ?? null, includesTax)));
  }

  /** A change that can be undone. */
  change(changes: Partial<Sheet>): void {
    this.history.update((history) => [...history.slice(1 - MOST_UNDOS), this.sheet()]);
    this.amend(changes);
  }

  /** Extends the last undo step, as the next character typed in a cell does. */
  amend(changes: Partial<Sheet>): void {
    this.sheet.update((sheet) => ({ ...sheet, ...changes }));
  }

  undo(): void {
    const last = this.history().at(-1);
    if (last) this.sheet.set(last);
    this.history.update((history) => history.slice(0, -1));
  }

  private termsFor(service: string | null, includesTax: boolean): RowTerms {
    const taxCode = this.services.named(service ?? '')?.taxCode ?? 'GST';
    return { service, includesTax, taxCode, taxRate: this.taxRate() };
  }
}
