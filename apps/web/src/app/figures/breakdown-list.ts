import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import type { LedgerFilter, ReportRow } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { LoadState } from '../shared/display/load-state';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import type { Breakdown } from './subjects';

@Component({
  selector: 'pp-breakdown-list',
  imports: [Amount, LoadState, Pager, RouterLink],
  templateUrl: './breakdown-list.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BreakdownList {
  readonly breakdown = input.required<Breakdown>();
  readonly entries = input.required<LedgerFilter>();

  protected readonly rows = new PagedList(
    () => request('GET /reports', { query: { ...this.entries(), by: this.breakdown().by } }),
    12,
  );

  constructor() {
    onBatchChange(() => void this.rows.reload());
  }

  protected entriesOf({ code }: ReportRow): Params {
    return { ...this.entries(), [this.breakdown().filter]: code };
  }
}
