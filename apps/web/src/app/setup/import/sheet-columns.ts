import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import type { SheetField, SheetReading } from '@preprocessor/contracts';
import { SheetImport } from './sheet-import';
import { WholeFileValue } from './whole-file-value';

/** Which sheet, row and columns are read, and the values that stand for the whole file. */
@Component({
  selector: 'pp-sheet-columns',
  imports: [WholeFileValue],
  templateUrl: './sheet-columns.html',
  styleUrl: './sheet-columns.css',
  host: { class: 'card', role: 'region', 'aria-label': 'Columns' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SheetColumns {
  readonly reading = input.required<SheetReading>();

  protected readonly sheet = inject(SheetImport);

  /** Once one column is chosen all are sent, so that no other is guessed afresh. */
  private readonly columns = computed(
    () =>
      this.sheet.mapping().columns ??
      Object.fromEntries(this.reading().fields.map(({ field, column }) => [field, column])),
  );

  protected readonly showsAll = signal(false);

  /** A field stays once it has been shown, so that its row does not go from under the pointer. */
  protected readonly shown = linkedSignal<SheetField[], SheetField[]>({
    source: () => this.reading().fields,
    computation: (fields, earlier) =>
      fields.filter(
        ({ field, required, column, takes }) =>
          required ||
          column !== null ||
          takes === 'customers' ||
          earlier?.value.some((it) => it.field === field),
      ),
  });

  protected chooseColumn(field: string, column: string): Promise<void> {
    const columns = { ...this.columns(), [field]: column ? Number(column) : null };
    return this.sheet.change({ columns });
  }

  protected async chooseValue(field: string, value: string | null): Promise<void> {
    const { [field]: before = null, ...others } = this.sheet.mapping().values ?? {};
    if (value === before) return;

    await this.sheet.change({ values: value === null ? others : { ...others, [field]: value } });
  }

  /** Columns and rows mean something else in another table. */
  protected chooseTable(sheet: string | null, row = ''): Promise<void> {
    return this.sheet.change({
      sheet: sheet ?? undefined,
      headerRow: /^[1-9]\d{0,5}$/.test(row) ? Number(row) : undefined,
      columns: undefined,
      skipRows: undefined,
    });
  }
}
