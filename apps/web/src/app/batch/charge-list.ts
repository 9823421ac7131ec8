import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { isWorkedOut } from '@preprocessor/contracts';
import { ReceiptText } from 'lucide';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Amount } from '../shared/display/amount';
import { EmptyState } from '../shared/display/empty-state';
import { isNil } from '../shared/display/figures';
import { ForMonth } from '../shared/display/for-month';
import { CHARGE_KIND_LABELS } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe, UsagePipe } from '../shared/display/pipes';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { RowKeys } from '../shared/lists/row-keys';
import { RowSelection } from '../shared/lists/row-selection';
import { SearchBox } from '../shared/lists/search-box';
import { UrlFilters } from '../shared/lists/url-filters';
import { Disputing } from './disputes/disputing';
import { OpenBatch } from './open-batch';

const FEW_ENOUGH_TO_SCAN = 10;

@Component({
  selector: 'pp-charge-list',
  imports: [
    Amount,
    EmptyState,
    ForMonth,
    LoadState,
    Pager,
    PeriodPipe,
    UsagePipe,
    RouterLink,
    RowKeys,
    SearchBox,
  ],
  templateUrl: './charge-list.html',
  styleUrl: './charge-list.css',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeList {
  protected readonly open = inject(OpenBatch);
  protected readonly disputing = inject(Disputing);
  protected readonly isNil = isNil;
  protected readonly icon = ReceiptText;
  protected readonly kinds = CHARGE_KIND_LABELS;
  protected readonly filters = new UrlFilters({ search: '', customer: '' });
  protected readonly customer = new Loaded(() => {
    const code = this.filters.values().customer;
    return code ? request('GET /customers/:code', { params: { code } }) : null;
  });

  protected readonly charges = this.open.keepFresh(
    new PagedList(() =>
      request('GET /batches/:id/charges', {
        params: { id: this.open.id() },
        query: this.filters.values(),
      }),
    ),
  );

  protected readonly selection = new RowSelection(
    computed(() => this.charges.items().filter((charge) => this.disputing.ofCharge(charge))),
  );

  protected readonly searchable = computed(
    () =>
      (this.open.loaded.value()?.totals.lines ?? 0) > FEW_ENOUGH_TO_SCAN ||
      this.charges.hasNext() ||
      this.filters.values().search !== '',
  );

  protected readonly workedOut = computed(() => {
    const batch = this.open.loaded.value();
    return batch !== undefined && isWorkedOut(batch.input);
  });

  protected async disputeTicked(): Promise<void> {
    const { revision } = this.open.loaded.value() ?? {};
    const ticked = this.selection.chosen();

    await this.disputing.ask(ticked.flatMap((charge) => this.disputing.ofCharge(charge) ?? []));
    if (this.open.loaded.value()?.revision !== revision) this.selection.clear();
  }
}
