import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { SheetKind } from '@preprocessor/contracts';
import { FileOutput } from 'lucide';
import { Api } from '../core/api';
import { reloadOn } from '../core/loaded';
import { Notices } from '../core/notices';
import { request } from '../core/request';
import { LedgerFigures } from '../ledger/ledger-figures';
import { OpenMonth } from '../month-end/open-month';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, InstantPipe, PeriodPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { DownloadLinks } from './download-links';

@Component({
  selector: 'pp-exports-page',
  imports: [
    Amount,
    CountPipe,
    DownloadLinks,
    EmptyState,
    InstantPipe,
    LedgerFigures,
    LoadState,
    Pager,
    PeriodPipe,
    RouterLink,
    TaxNamePipe,
  ],
  templateUrl: './exports-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExportsPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);

  protected readonly month = inject(OpenMonth);
  protected readonly icon = FileOutput;
  protected readonly exports = new PagedList(() => request('GET /exports'));

  protected readonly rows = computed(() =>
    this.exports.items().map((made) => ({
      ...made,
      sheet: (extension: SheetKind) =>
        request('GET /exports/:number/entries.:extension', {
          params: { number: made.number, extension },
        }),
    })),
  );

  constructor() {
    reloadOn(this.month.unexported.value, this.exports);
  }

  protected make(): void {
    void this.dialogs.confirm({
      heading: 'Make an export?',
      message:
        'It takes every ledger entry that no export has yet. An export cannot be undone, but it can be downloaded again at any time.',
      action: 'Make export',
      run: async () => {
        const { number } = await this.month.change(this.api.call('POST /exports'));
        this.notices.done(`Export ${number} is ready to download.`);
      },
    });
  }
}
