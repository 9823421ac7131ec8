import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { ErrorGroup } from '@preprocessor/contracts';
import { Pager } from '../../shared/lists/pager';
import { LocalPages } from '../list/local-pages';
import { SheetImport } from './sheet-import';

const ROWS_NAMED = 4;

/** What is wrong with a sheet, once for each cause. */
@Component({
  selector: 'pp-import-errors',
  imports: [Pager],
  templateUrl: './import-errors.html',
  styles: 'th:nth-child(-n + 2) { width: 180px }',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ImportErrors {
  private readonly sheet = inject(SheetImport);

  readonly groups = input.required<ErrorGroup[]>();

  protected readonly pages = new LocalPages(() => this.groups());

  protected rowsOf({ rows }: ErrorGroup): string {
    const more = rows.length - ROWS_NAMED;
    const named = rows.slice(0, ROWS_NAMED).join(', ');
    return more > 0 ? `${named} and ${more.toLocaleString('en-AU')} more` : named;
  }

  protected leaveOut({ rows }: ErrorGroup): Promise<void> {
    return this.sheet.change({ skipRows: [...(this.sheet.mapping().skipRows ?? []), ...rows] });
  }
}
