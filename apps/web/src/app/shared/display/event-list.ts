import { booleanAttribute, ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import type { HistoryEvent } from '@preprocessor/contracts';
import { InstantPipe } from './pipes';

const FOLD_AFTER = 4;

/** Events down a line: who, when, why, and the values before and after. */
@Component({
  selector: 'pp-event-list',
  imports: [InstantPipe],
  templateUrl: './event-list.html',
  styleUrl: './event-list.css',
  host: { '[class.compact]': 'compact()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EventList {
  readonly events = input.required<(HistoryEvent & { waited?: string })[]>();
  readonly label = input('History');

  /** For a narrow column: who and when go under the summary, and long lists of values are folded. */
  readonly compact = input(false, { transform: booleanAttribute });

  protected readonly unfolded = signal<string[]>([]);

  protected changesShown({ id, changes }: HistoryEvent): HistoryEvent['changes'] {
    return this.compact() && !this.unfolded().includes(id) ? changes.slice(0, FOLD_AFTER) : changes;
  }

  protected unfold({ id }: HistoryEvent): void {
    this.unfolded.update((ids) => [...ids, id]);
  }
}
