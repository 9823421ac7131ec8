import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Accrual, BatchDetail, EstimateLine } from '@preprocessor/contracts';
import { decimal, money } from '@preprocessor/pricing';
import { OpenBatch } from '../batch/open-batch';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { Amount } from '../shared/display/amount';
import { formatChange } from '../shared/display/figures';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe, UsagePipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { SearchBox } from '../shared/lists/search-box';
import { AdjustEstimateDialog } from './adjust-estimate-dialog';

const LINES_SHOWN = 10;

/** An accrual's estimate and where it came from, beside its bill once there is one. */
@Component({
  selector: 'pp-estimate-panel',
  imports: [Amount, LoadState, Pager, PeriodPipe, RouterLink, SearchBox, TaxNamePipe, UsagePipe],
  templateUrl: './estimate-panel.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Estimate' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EstimatePanel {
  private readonly open = inject(OpenBatch);
  private readonly isSupervisor = inject(SignIn).hasRole('supervisor');

  readonly batch = input.required<BatchDetail>();
  readonly accrual = input.required<Accrual>();

  protected readonly measures = ['cost', 'revenue'] as const;
  protected readonly search = signal('');

  protected readonly lines = this.open.keepFresh(
    new PagedList(
      () =>
        request('GET /batches/:id/estimate', {
          params: { id: this.open.id() },
          query: { search: this.search() },
        }),
      LINES_SHOWN,
    ),
  );

  protected readonly isBill = computed(() => this.batch().id !== this.accrual().id);

  protected readonly adjustable = computed(
    () =>
      this.isSupervisor &&
      !this.isBill() &&
      this.batch().status === 'review' &&
      !this.accrual().billed,
  );

  protected readonly searchable = computed(
    () => this.batch().totals.lines > LINES_SHOWN || this.search() !== '',
  );

  protected difference(
    { estimated, billed }: Pick<EstimateLine, 'estimated' | 'billed'>,
    measure: 'cost' | 'revenue',
  ): string {
    return formatChange(
      money(decimal(billed?.[measure] ?? '0').minus(estimated?.[measure] ?? '0')),
    );
  }

  protected adjust(line: EstimateLine | null): Promise<void> {
    return this.open.openDialog(AdjustEstimateDialog, line);
  }
}
