import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { money, sum } from '@preprocessor/pricing';
import { Download, FileText } from 'lucide';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request, urlOf } from '../core/request';
import { OpenMonth } from '../month-end/open-month';
import { StatementMail } from '../sending/statement-mail';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, PeriodPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { StatementLinks } from './statement-links';

@Component({
  selector: 'pp-statements-page',
  imports: [
    Amount,
    CountPipe,
    EmptyState,
    Icon,
    LoadState,
    PeriodPipe,
    RouterLink,
    StatementLinks,
    StatementMail,
    TaxNamePipe,
  ],
  templateUrl: './statements-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatementsPage {
  protected readonly month = inject(OpenMonth);
  protected readonly icon = FileText;
  protected readonly downloadIcon = Download;

  protected readonly report = new Loaded(() =>
    this.month.period()
      ? request('GET /reports', { query: { period: this.month.period(), by: 'customer' } })
      : null,
  );

  protected readonly statements = computed(() =>
    (this.report.value()?.items ?? [])
      .toSorted((one, other) => one.name.localeCompare(other.name))
      .map((row) => ({
        ...row,
        total: money(sum([row.revenue, row.tax])),
      })),
  );

  constructor() {
    onBatchChange(() => void this.report.reload());
  }

  protected zipUrl(itemised: boolean): string {
    const params = { period: this.month.period() ?? '' };
    return urlOf(request('GET /periods/:period/statements.zip', { params, query: { itemised } }));
  }
}
