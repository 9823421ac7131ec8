import { DialogRef } from '@angular/cdk/dialog';
import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  output,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FormError } from '../forms/form-error';
import type { Submission } from '../forms/submission';

/** A dialog's heading, its form and its buttons. */
@Component({
  selector: 'pp-dialog-frame',
  imports: [FormError],
  templateUrl: './dialog-frame.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DialogFrame {
  protected readonly dialog = inject(DialogRef);

  readonly heading = input.required<string>();

  /** The main button's words. With none, the dialog only closes. */
  readonly action = input<string>();
  readonly dismiss = input<string>();
  readonly danger = input(false, { transform: booleanAttribute });
  readonly submission = input<Submission>();

  /** False where the dialog must be answered. */
  readonly dismissible = input(true);

  readonly submitted = output();

  protected readonly headingId = this.dialog.config.ariaLabelledBy;

  constructor() {
    this.dialog.keydownEvents.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (event.key === 'Escape' && this.dismissible()) this.dialog.close();
    });
  }
}
