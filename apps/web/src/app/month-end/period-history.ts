import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { HistoryTimeline } from '../shared/display/history-timeline';
import { OpenMonth } from './open-month';

@Component({
  selector: 'pp-period-history',
  imports: [HistoryTimeline],
  template: `
    <div class="card-header"><h2>Waivers, closings and reopenings</h2></div>
    @if (month.path(); as path) {
      <div class="card-body">
        <pp-history-timeline [path]="path + '/history'" [version]="month.board.value()" />
      </div>
    }
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeriodHistory {
  protected readonly month = inject(OpenMonth);
}
