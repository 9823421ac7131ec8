import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Task } from '@preprocessor/contracts';
import { ticking } from '../core/ticking';
import { formatDuration } from '../shared/display/duration';
import { InstantPipe } from '../shared/display/pipes';

/** When an open task is due, and whether that has passed. */
@Component({
  selector: 'pp-due-time',
  imports: [InstantPipe],
  templateUrl: './due-time.html',
  host: { class: 'nowrap' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DueTime {
  private readonly now = ticking(30_000);

  readonly task = input.required<Task>();

  protected readonly standing = computed(() => {
    const left = Date.parse(this.task().dueAt) - this.now();
    return { overdue: left < 0, time: formatDuration(Math.abs(left)) };
  });
}
