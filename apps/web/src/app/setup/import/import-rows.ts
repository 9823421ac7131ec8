import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { FieldChange, SetupImport } from '@preprocessor/contracts';
import { formatCount } from '../../shared/display/figures';
import { Pager } from '../../shared/lists/pager';
import { LocalPages } from '../list/local-pages';

const describe = ({ field, before, after }: FieldChange) =>
  `${field}: ${before === null ? '' : `${before} → `}${after ?? 'cleared'}`;

const rowsOf = (records: SetupImport['added']) =>
  records.map(({ row, label, changes }) => ({
    row,
    label,
    message: changes.map(describe).join(' · '),
  }));

/** Every bad row of an import, then the rows that would change or add something. */
@Component({
  selector: 'pp-import-rows',
  imports: [Pager],
  templateUrl: './import-rows.html',
  styles: 'th:first-child { width: 72px } th:nth-child(2) { width: 180px }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ImportRows {
  readonly outcome = input.required<SetupImport>();

  protected readonly tables = computed(() => {
    const { errors, added, changed, counts } = this.outcome();
    const badRows = errors.map(({ column, ...error }) => ({ ...error, label: column }));

    return [
      {
        title: 'Errors',
        headings: ['Column', 'What is wrong'],
        rows: badRows,
        count: counts.errors,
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
        pages: new LocalPages<{ row: number | null; label: string | null; message: string }>(
          () => rows,
        ),
        note: rows.length < count ? `The first ${formatCount(rows.length, 'record')}` : null,
      }));
  });
}
