import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { FieldChange, SetupImport } from '@preprocessor/contracts';
import { formatCount } from '../../shared/display/figures';
import { Pager } from '../../shared/lists/pager';
import { LocalPages } from '../list/local-pages';
import { SheetImport } from './sheet-import';

const describe = ({ field, before, after }: FieldChange) =>
  `${field}: ${before === null ? '' : `${before} → `}${after ?? 'cleared'}`;

const rowsOf = (records: SetupImport['added']) =>
  records.map(({ row, label, changes }) => ({
    row,
    label,
    message: changes.map(describe).join(' · '),
  }));

/** The rows of an import that are left out, and those that would change or add something. */
@Component({
  selector: 'pp-import-rows',
  imports: [Pager],
  templateUrl: './import-rows.html',
  styles: 'th:first-child { width: 72px } th:nth-child(2) { width: 180px }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ImportRows {
  private readonly sheet = inject(SheetImport);

  readonly outcome = input.required<SetupImport>();

  protected readonly tables = computed(() => {
    const { reading, added, changed, counts } = this.outcome();
    const skipped = this.sheet.mapping().skipRows;

    return [
      {
        title: 'Left out',
        headings: ['Why', 'What the row says'],
        rows: reading.rowsLeftOut.map(({ row, text }) => ({
          row,
          label: skipped?.includes(row) ? 'You left it out' : 'Not a record',
          message: text,
        })),
        count: reading.rowsLeftOut.length,
      },
      {
        title: 'To change',
        headings: ['Record', 'Changes'],
        rows: rowsOf(changed),
        count: counts.changed,
      },
      {
        title: 'To add',
        headings: ['Record', 'Details'],
        rows: rowsOf(added),
        count: counts.added,
      },
    ]
      .filter(({ count }) => count > 0)
      .map(({ rows, count, ...table }) => ({
        ...table,
        pages: new LocalPages(() => rows),
        note: rows.length < count ? `The first ${formatCount(rows.length, 'record')}` : null,
      }));
  });
}
