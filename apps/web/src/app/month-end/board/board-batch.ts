import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { type Batch, isWorkedOut } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { INPUT_LABELS } from '../../shared/display/labels';
import { StatusBadge } from '../../shared/display/status-badge';

/** One line on a batch: how far it has come, who has it, and whether it strays from the period. */
@Component({
  selector: 'pp-board-batch',
  imports: [RouterLink, StatusBadge],
  templateUrl: './board-batch.html',
  // Each link is a full-sized target, even where a long note wraps beneath it.
  styles: [
    ':host { display: flex; flex-wrap: wrap; align-items: center; gap: 0 8px }',
    'a { line-height: 24px }',
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardBatch {
  protected readonly dialog = inject(DialogRef, { optional: true });

  readonly batch = input.required<Batch>();
  readonly period = input.required<string>();

  protected readonly notes = computed(() => {
    const { input, task, period, postedPeriod, movedTo, reverses, reversedBy } = this.batch();
    const elsewhere = (other: string | null, words: string) =>
      other && other !== this.period() && `${words} ${periodName(other)}`;

    return [
      isWorkedOut(input) && INPUT_LABELS[input].toLowerCase(),
      this.batch().creditNote && 'credit note',
      task && (task.assignee ? `with ${task.assignee.name}` : 'unassigned'),
      reverses && `reverses batch ${reverses.number}`,
      reversedBy && `reversed by batch ${reversedBy.number}`,
      elsewhere(period, 'for'),
      postedPeriod ? elsewhere(postedPeriod, 'posted in') : elsewhere(movedTo, 'moved on to'),
    ]
      .filter(Boolean)
      .join(' · ');
  });
}
