import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Page, ReportRow } from '@preprocessor/contracts';
import { money, sum } from '@preprocessor/pricing';
import { FileText } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { OpenMonth } from '../month-end/open-month';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, PeriodPipe } from '../shared/display/pipes';
import { DownloadLinks } from './download-links';

@Component({
  selector: 'pp-statements-page',
  imports: [Amount, CountPipe, DownloadLinks, EmptyState, LoadState, PeriodPipe, RouterLink],
  templateUrl: './statements-page.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatementsPage {
  protected readonly month = inject(OpenMonth);
  protected readonly icon = FileText;

  protected readonly report = new Loaded<Page<ReportRow>>(
    () => this.month.period() && '/reports',
    () => ({ period: this.month.period(), by: 'customer' }),
  );

  protected readonly statements = computed(() =>
    (this.report.value()?.items ?? [])
      .toSorted((one, other) => one.name.localeCompare(other.name))
      .map((row) => ({
        ...row,
        total: money(sum([row.revenue, row.tax])),
        path: `${this.month.path() ?? ''}/statements/${encodeURIComponent(row.code)}/statement`,
      })),
  );

  constructor() {
    onBatchChange(() => void this.report.reload());
  }
}
