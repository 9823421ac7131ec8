import { DialogRef } from '@angular/cdk/dialog';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { InboxTask, TaskResult } from '@preprocessor/contracts';
import { BatchNamePipe } from '../shared/display/batch-name';
import { PeriodPipe } from '../shared/display/pipes';

/** How each of several tasks fared. */
@Component({
  selector: 'pp-task-results',
  imports: [BatchNamePipe, PeriodPipe, RouterLink],
  templateUrl: './task-results.html',
  styleUrl: './task-results.css',
  host: { class: 'stack tight', tabindex: '-1' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskResults {
  readonly tasks = input.required<InboxTask[]>();
  readonly results = input.required<TaskResult[]>();

  /** What was done to each, such as `Approved`. */
  readonly done = input.required<string>();

  protected readonly dialog = inject(DialogRef);
  protected readonly succeeded = computed(() => this.results().filter(({ refusal }) => !refusal));
  protected readonly rows = computed(() =>
    this.results().map(({ task, refusal }) => ({
      batch: this.tasks().find(({ id }) => id === task)?.batch,
      refusal,
    })),
  );

  constructor() {
    // The results take the place of the button that had the focus.
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterNextRender(() => {
      host.focus();
    });
  }
}
