import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Batch } from '@preprocessor/contracts';
import { BatchNamePipe } from '../../shared/display/batch-name';
import { PeriodPipe } from '../../shared/display/pipes';

/** Says what was just decided, and leads back to it. */
@Component({
  selector: 'pp-decision-notice',
  imports: [BatchNamePipe, PeriodPipe, RouterLink],
  templateUrl: './decision-notice.html',
  styleUrl: './decision-notice.css',
  host: {
    class: 'callout accent row',
    role: 'status',
    'aria-label': 'Your last decision',
    tabindex: '-1',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DecisionNotice {
  readonly outcome = input.required<string>();
  readonly batch = input.required<Batch>();

  /** False where there was no next task, so that the page is still that batch's. */
  readonly movedOn = input.required<boolean>();

  constructor() {
    // The button that had the focus is gone, and a stray key must not decide the next batch.
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterNextRender(() => {
      host.focus({ preventScroll: true });
      scrollTo(0, 0);
    });
  }
}
