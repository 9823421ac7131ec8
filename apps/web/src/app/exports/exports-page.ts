import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { SheetKind } from '@preprocessor/contracts';
import { Download, FileOutput } from 'lucide';
import { reloadOn } from '../core/loaded';
import { request, urlOf } from '../core/request';
import { LedgerFigures } from '../ledger/ledger-figures';
import { OpenMonth } from '../month-end/open-month';
import { Dialogs } from '../shared/dialogs/dialogs';
import { ExportDeliveries } from '../sending/export-deliveries';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, InstantPipe, PeriodPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { DownloadLinks } from './download-links';
import { MakeExportDialog } from './make-export-dialog';

@Component({
  selector: 'pp-exports-page',
  imports: [
    Amount,
    CountPipe,
    DownloadLinks,
    EmptyState,
    Icon,
    ExportDeliveries,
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
  private readonly dialogs = inject(Dialogs);

  protected readonly month = inject(OpenMonth);
  protected readonly icon = FileOutput;
  protected readonly downloadIcon = Download;
  protected readonly exports = new PagedList(() => request('GET /exports'));

  protected readonly rows = computed(() =>
    this.exports.items().map((made) => ({
      ...made,
      file: urlOf(request('GET /exports/:number/file', { params: { number: made.number } })),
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
    void this.dialogs.open(MakeExportDialog, this.month, { width: '720px' });
  }
}
