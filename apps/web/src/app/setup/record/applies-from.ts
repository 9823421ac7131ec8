import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { addMonths, periodName } from '@preprocessor/pricing';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import type { RouteKey } from '../../core/route-parts';
import type { RecordEditor } from './record-editor';

/** The months, oldest first, in which posted revenue has fixed the record's effect. */
export function fixedPeriodsOf(
  { key }: Pick<RecordEditor, 'key'>,
  route: Extract<RouteKey, `${string}/fixed-periods`>,
) {
  const fixed = new Loaded(() => {
    const record = key();
    return record ? request(route, { params: { id: record, code: record } }) : null;
  });
  return computed(() => fixed.value()?.periods);
}

/** The first month that comes after all of these, and is not before `earliest`. */
export const monthAfter = (periods: string[], earliest: string): string =>
  periods.map((period) => addMonths(period, 1)).reduce((a, b) => (a > b ? a : b), earliest);

/** Says from when a change will apply (billing rule 7). */
@Component({
  selector: 'pp-applies-from',
  template: `
    @if (text()) {
      <p class="callout info">{{ text() }}</p>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AppliesFrom {
  readonly fixed = input.required<string[] | undefined>();

  protected readonly text = computed(() => {
    const fixed = this.fixed();
    if (!fixed) return null;

    const last = fixed.at(-1);
    if (!last)
      return 'Nothing has been posted with this yet, so a change applies to every month. Open batches are repriced.';

    return (
      `A change applies from ${periodName(addMonths(last, 1))}, and open batches are repriced. ` +
      'An earlier month stays as it is for any service with revenue posted in it, until that is re-billed or reversed.'
    );
  });
}
