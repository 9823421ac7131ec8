import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import type { HistoryEvent } from '@preprocessor/contracts';
import { EventList } from '../../shared/display/event-list';

/** Routine edits. Any other kind needs closer review, so it is listed first. */
const ROUTINE = ['keyed', 'uploaded', 'attached'];
const EDITS_AT_FIRST = 5;

/** Everything that was keyed, corrected, excluded or overridden. */
@Component({
  selector: 'pp-edit-list',
  imports: [EventList],
  templateUrl: './edit-list.html',
  host: { class: 'card', role: 'region', 'aria-label': 'What people changed' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EditList {
  readonly edits = input.required<HistoryEvent[]>();

  protected readonly unfolded = signal(false);
  protected readonly shown = computed(() =>
    this.edits()
      .toSorted((a, b) => ROUTINE.indexOf(a.action) - ROUTINE.indexOf(b.action))
      .slice(0, this.unfolded() ? undefined : EDITS_AT_FIRST),
  );
}
