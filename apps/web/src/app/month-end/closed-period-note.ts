import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { PeriodPipe } from '../shared/display/pipes';

/** Tells whoever is starting a batch for a closed period where it will post. */
@Component({
  selector: 'pp-closed-period-note',
  imports: [PeriodPipe],
  template: `
    @let found = board.value();
    @if (found && found.closed && found.period === period()) {
      <p class="callout warning" role="status">
        {{ found.period | period }} is closed. A batch for it posts in the next open period.
      </p>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ClosedPeriodNote {
  readonly period = input.required<string | null | undefined>();

  protected readonly board = new Loaded(() => {
    const period = this.period();
    return period ? request('GET /periods/:period', { params: { period } }) : null;
  });
}
