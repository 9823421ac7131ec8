import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  signal,
} from '@angular/core';
import type { HistoryEvent } from '@preprocessor/contracts';
import { SignIn } from '../../core/sign-in';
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
  private readonly seesSources = inject(SignIn).hasRole('admin', 'supervisor');

  readonly events = input.required<(HistoryEvent & { waited?: string })[]>();
  readonly label = input('History');

  /** For a narrow column: who and when go under the summary, and long lists of values are folded. */
  readonly compact = input(false, { transform: booleanAttribute });

  protected readonly unfolded = signal<string[]>([]);

  /** Where a batch type's lines come from is shown only to those who see it on its page. */
  protected changesOf({ changes }: HistoryEvent): HistoryEvent['changes'] {
    return this.seesSources ? changes : changes.filter(({ field }) => !field.startsWith('Source '));
  }

  protected changesShown(event: HistoryEvent): HistoryEvent['changes'] {
    const [{ id }, changes] = [event, this.changesOf(event)];
    return this.compact() && !this.unfolded().includes(id) ? changes.slice(0, FOLD_AFTER) : changes;
  }

  protected unfold({ id }: HistoryEvent): void {
    this.unfolded.update((ids) => [...ids, id]);
  }
}
