import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { FinanceFile, FinanceLayout } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { OpenMonth } from '../month-end/open-month';
import { Amount } from '../shared/display/amount';
import { LoadState } from '../shared/display/load-state';
import { CountPipe } from '../shared/display/pipes';
import { UrlFilters } from '../shared/lists/url-filters';
import { DownloadLinks, type SheetRequest } from './download-links';

const LAYOUTS: { code: FinanceLayout; name: string }[] = [
  { code: 'xero', name: 'Xero' },
  { code: 'myob', name: 'MYOB' },
  { code: 'plain', name: 'Plain' },
];

const KINDS: Record<FinanceFile['kind'], { name: string; noun: string }> = {
  bills: { name: 'Supplier bills', noun: 'bill' },
  sales: { name: 'Customer sales', noun: 'invoice' },
  journal: { name: 'Accruals and other journals', noun: 'journal' },
};

/** The files that book a period in an accounting package. */
@Component({
  selector: 'pp-finance-files',
  imports: [Amount, CountPipe, DownloadLinks, LoadState],
  templateUrl: './finance-files.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FinanceFiles {
  protected readonly month = inject(OpenMonth);
  protected readonly layouts = LAYOUTS;
  protected readonly filters = new UrlFilters({ layout: 'xero' });

  protected readonly layout = computed(
    () => LAYOUTS.find(({ code }) => code === this.filters.values().layout)?.code ?? 'xero',
  );

  protected readonly list = new Loaded(() => {
    const period = this.month.period();
    return period
      ? request('GET /periods/:period/finance-files', {
          params: { period },
          query: { layout: this.layout() },
        })
      : null;
  });

  protected readonly files = computed(() => {
    const files = this.list.value()?.items ?? [];

    return files.map((file) => {
      const { kind, part } = file;
      const hasParts = files.some((other) => other.kind === kind && other.part > 1);
      const sheet: SheetRequest = (extension) =>
        request(`GET /periods/:period/${kind}.:extension`, {
          params: { period: this.month.period() ?? '', extension },
          query: { layout: this.layout(), part },
        });

      return {
        ...file,
        ...KINDS[kind],
        name: KINDS[kind].name + (hasParts ? `, part ${part}` : ''),
        sheet,
      };
    });
  });

  constructor() {
    onBatchChange(() => void this.list.reload());
  }
}
