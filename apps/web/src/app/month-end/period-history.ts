import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { request } from '../core/request';
import { HistoryTimeline } from '../shared/display/history-timeline';
import { OpenMonth } from './open-month';

@Component({
  selector: 'pp-period-history',
  imports: [HistoryTimeline],
  template: `
    <div class="card-header"><h2>Waivers, closings and reopenings</h2></div>
    @if (history(); as source) {
      <div class="card-body">
        <pp-history-timeline [source]="source" [version]="month.board.value()" />
      </div>
    }
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeriodHistory {
  protected readonly month = inject(OpenMonth);

  protected readonly history = computed(() => {
    const period = this.month.period();
    return period ? request('GET /periods/:period/history', { params: { period } }) : null;
  });
}
