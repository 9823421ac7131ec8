import { computed, inject, Injectable } from '@angular/core';
import { addMonths } from '@preprocessor/pricing';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { isPeriod } from '../shared/display/calendar';
import { UrlFilters } from '../shared/lists/url-filters';
import { LEDGER_ROLES } from '../shell/navigation';

/** The period that the month-end screens show, kept up to date. */
@Injectable()
export class OpenMonth {
  private readonly signIn = inject(SignIn);
  private readonly filters = new UrlFilters({ period: '' });

  readonly mayAct = this.signIn.hasRole('supervisor');
  readonly mayReadLedger = this.signIn.hasRole(...LEDGER_ROLES);

  /** Never refreshed, so that closing last month does not turn the page to this one. */
  private readonly lastMonth = new Loaded(() =>
    isPeriod(this.filters.values().period)
      ? null
      : request('GET /periods/:period', {
          params: { period: addMonths(this.signIn.currentPeriod(), -1) },
        }),
  );

  /** Unless one is chosen, it is last month for as long as that has something to close. */
  readonly period = computed(() => {
    const { period } = this.filters.values();
    if (isPeriod(period)) return period;

    const last = this.lastMonth.value();
    if (!last && !this.lastMonth.error()) return null;
    return last?.status === 'open' && last.rows.length > 0
      ? last.period
      : this.signIn.currentPeriod();
  });

  readonly board = new Loaded(() => {
    const period = this.period();
    return period ? request('GET /periods/:period', { params: { period } }) : null;
  });

  /** Of every period. */
  readonly unexported = new Loaded(() =>
    this.mayReadLedger ? request('GET /exports/pending') : null,
  );

  constructor() {
    onBatchChange(() => void this.reload());
  }

  show(period: string): void {
    this.filters.set('period', period);
  }

  /** An error often means that someone else acted first, so the month is read again either way. */
  async change<Answer>(call: Promise<Answer>): Promise<Answer> {
    try {
      return await call;
    } finally {
      await this.reload();
    }
  }

  private async reload(): Promise<void> {
    await Promise.all([this.board.reload(), this.unexported.reload()]);
  }
}
