import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Router } from '@angular/router';
import { type BoardRow, isAutomatic } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Notices } from '../../core/notices';
import { randomKey } from '../../core/random-key';
import { SignIn } from '../../core/sign-in';
import { OpenMonth } from '../open-month';

/** Starts an automatic batch without leaving the board. Any other kind is opened for keying. */
@Component({
  selector: 'pp-start-button',
  template: `
    @if (mayStart) {
      <button
        type="button"
        class="button small"
        [attr.aria-label]="label() + ': ' + row().name"
        [attr.aria-busy]="busy()"
        (click)="start()"
      >
        {{ label() }}
      </button>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StartButton {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef, { optional: true });
  private readonly month = inject(OpenMonth);
  private readonly notices = inject(Notices);
  private readonly router = inject(Router);

  /** Pressing again, after a lost answer, must not start a second batch. */
  private readonly attempt = randomKey();

  readonly row = input.required<BoardRow>();
  readonly period = input.required<string>();

  protected readonly mayStart = inject(SignIn).hasRole('keyer', 'supervisor');
  protected readonly busy = signal(false);
  protected readonly label = computed(() => (isAutomatic(this.row().input) ? 'Run now' : 'Start'));

  protected async start(): Promise<void> {
    if (this.busy()) return;

    const [{ batchType, input: kind }, period] = [this.row(), this.period()];
    const headers = { 'Idempotency-Key': `${this.attempt}-${period}` };

    this.busy.set(true);
    try {
      const { id, number } = await this.month.change(
        this.api.call('POST /batches', { body: { batchType, period }, headers }),
      );
      if (isAutomatic(kind)) {
        this.notices.done(`Started batch ${number}.`);
        return;
      }

      this.dialog?.close();
      await this.router.navigate(['/batches', id]);
    } catch (error) {
      this.notices.failed(error);
    } finally {
      this.busy.set(false);
    }
  }
}
