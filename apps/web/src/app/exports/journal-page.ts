import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Scale } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { OpenMonth } from '../month-end/open-month';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { isNil } from '../shared/display/figures';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { DownloadLinks, type SheetRequest } from './download-links';
import { FinanceFiles } from './finance-files';

@Component({
  selector: 'pp-journal-page',
  imports: [Amount, DownloadLinks, EmptyState, FinanceFiles, LoadState, PeriodPipe],
  templateUrl: './journal-page.html',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class JournalPage {
  protected readonly month = inject(OpenMonth);
  protected readonly icon = Scale;
  protected readonly isNil = isNil;

  protected readonly journal = new Loaded(() => {
    const period = this.month.period();
    return period ? request('GET /periods/:period/journal', { params: { period } }) : null;
  });

  protected readonly sheet: SheetRequest = (extension) =>
    request('GET /periods/:period/journal.:extension', {
      params: { period: this.month.period() ?? '', extension },
    });

  constructor() {
    onBatchChange(() => void this.journal.reload());
  }
}
