import { ChangeDetectionStrategy, Component, inject, input, linkedSignal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import type { BatchType } from '@preprocessor/contracts';
import { Api } from '../../../core/api';
import { Loaded } from '../../../core/loaded';
import { request } from '../../../core/request';
import { SignIn } from '../../../core/sign-in';
import { ClosedPeriodNote } from '../../../month-end/closed-period-note';
import { StatusBadge } from '../../../shared/display/status-badge';
import { FormError } from '../../../shared/forms/form-error';
import { PeriodSelect } from '../../../shared/forms/period-select';
import { Submission } from '../../../shared/forms/submission';
import { monthToRun } from './describe-schedule';

@Component({
  selector: 'pp-run-now',
  imports: [ClosedPeriodNote, FormError, PeriodSelect, RouterLink, StatusBadge],
  templateUrl: './run-now.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Run a month' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RunNow {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly signIn = inject(SignIn);

  readonly type = input.required<BatchType>();

  protected readonly submission = new Submission();
  protected readonly period = linkedSignal<string | null>(() =>
    monthToRun(this.type().schedule?.month, this.signIn.currentPeriod()),
  );

  private readonly choice = () => ({ batchType: this.type().code, period: this.period() });
  protected readonly existing = new Loaded(() =>
    request('GET /batches', { query: { ...this.choice(), limit: 3 } }),
  );

  protected async run(): Promise<void> {
    const started = await this.submission.run(async () => {
      const { id } = await this.api.call('POST /batches', { body: this.choice() });
      await this.router.navigate(['/batches', id]);
    });

    // The schedule, or someone else, may have got there first.
    if (!started) await this.existing.reload();
  }
}
