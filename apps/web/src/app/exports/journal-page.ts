import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import type { Journal } from '@preprocessor/contracts';
import { Scale } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { OpenMonth } from '../month-end/open-month';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { isNil } from '../shared/display/figures';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { DownloadLinks } from './download-links';

@Component({
  selector: 'pp-journal-page',
  imports: [Amount, DownloadLinks, EmptyState, LoadState, PeriodPipe],
  templateUrl: './journal-page.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class JournalPage {
  protected readonly month = inject(OpenMonth);
  protected readonly icon = Scale;
  protected readonly isNil = isNil;

  protected readonly journal = new Loaded<Journal>(() => {
    const path = this.month.path();
    return path && `${path}/journal`;
  });

  constructor() {
    onBatchChange(() => void this.journal.reload());
  }
}
