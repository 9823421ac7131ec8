import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { BatchDetail, Comparison } from '@preprocessor/contracts';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { Amount } from '../../shared/display/amount';
import { formatChange, isNil } from '../../shared/display/figures';
import { ForMonth } from '../../shared/display/for-month';
import { LoadState } from '../../shared/display/load-state';
import { CountPipe } from '../../shared/display/pipes';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { OpenBatch } from '../open-batch';

const SHOWN_AT_FIRST = 10;

const MEASURES = [
  { key: 'revenue', label: 'Revenue' },
  { key: 'cost', label: 'Cost' },
  { key: 'tax', label: 'GST' },
] as const;

/** A row leads with revenue. Tax follows revenue, so it is shown only where it moved alone. */
const furtherMeasures = ({ difference }: Comparison['rows'][number]) =>
  MEASURES.filter(
    ({ key }) => !isNil(difference[key]) && (key === 'cost' || isNil(difference.revenue)),
  );

const namesOf = (services: string[]) =>
  services.slice(0, SHOWN_AT_FIRST).join(', ') +
  (services.length > SHOWN_AT_FIRST ? ` and ${services.length - SHOWN_AT_FIRST} more` : '');

/** By customer, a re-bill beside what was posted, or a replacement beside its original. */
@Component({
  selector: 'pp-before-and-after',
  imports: [Amount, CountPipe, ForMonth, LoadState, RouterLink, TaxNamePipe],
  templateUrl: './before-and-after.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Before and after' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BeforeAndAfter {
  private readonly open = inject(OpenBatch);

  readonly batch = input.required<BatchDetail>();

  protected readonly formatChange = formatChange;
  protected readonly namesOf = namesOf;
  protected readonly shownAtFirst = SHOWN_AT_FIRST;
  protected readonly measures = MEASURES;
  protected readonly sides = ['before', 'after'] as const;
  protected readonly unfolded = signal(false);

  protected readonly comparison = this.open.keepFresh(
    new Loaded(() => request('GET /batches/:id/comparison', { params: { id: this.open.id() } })),
  );

  protected readonly rows = computed(() =>
    (this.comparison.value()?.rows ?? [])
      .slice(0, this.unfolded() ? undefined : SHOWN_AT_FIRST)
      .map((row) => ({ ...row, further: furtherMeasures(row) })),
  );
}
