import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Router } from '@angular/router';
import type { BoardRow } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { Notices } from '../../core/notices';
import { OpenMonth } from '../open-month';

/** Opens an estimate of one month's missing bill, if the board says that there can be one. */
@Component({
  selector: 'pp-accrue-button',
  template: `
    @if (month.mayAct && row().accruable.includes(period())) {
      <button
        type="button"
        class="button small"
        [attr.aria-label]="label() + ': ' + row().name"
        [attr.aria-busy]="busy()"
        (click)="accrue()"
      >
        {{ label() }}
      </button>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AccrueButton {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef, { optional: true });
  private readonly notices = inject(Notices);
  private readonly router = inject(Router);

  readonly row = input.required<BoardRow>();

  /** The month that the bill is for, which may be before the board's. */
  readonly period = input.required<string>();

  protected readonly month = inject(OpenMonth);
  protected readonly busy = signal(false);
  protected readonly label = computed(() =>
    this.period() === this.month.period() ? 'Accrue' : `Accrue ${periodName(this.period())} again`,
  );

  protected async accrue(): Promise<void> {
    if (this.busy()) return;

    this.busy.set(true);
    try {
      const { id } = await this.month.change(
        this.api.call('POST /periods/:period/accruals', {
          params: { period: this.period() },
          body: { batchType: this.row().batchType },
        }),
      );
      this.dialog?.close();
      await this.router.navigate(['/batches', id]);
    } catch (error) {
      this.notices.failed(error);
    } finally {
      this.busy.set(false);
    }
  }
}
