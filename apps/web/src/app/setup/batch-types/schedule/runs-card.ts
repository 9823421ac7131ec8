import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { BatchType, Schedule } from '@preprocessor/contracts';
import { Loaded, reloadOn } from '../../../core/loaded';
import { request } from '../../../core/request';
import { SignIn } from '../../../core/sign-in';
import { LoadState } from '../../../shared/display/load-state';
import { InstantPipe, PeriodPipe } from '../../../shared/display/pipes';
import { FormError } from '../../../shared/forms/form-error';
import { Submission } from '../../../shared/forms/submission';
import type { RecordEditor } from '../../record/record-editor';
import { describeSchedule } from './describe-schedule';

/** The schedule as it is saved, what it will do next, and the way to pause it. */
@Component({
  selector: 'pp-runs-card',
  imports: [FormError, InstantPipe, LoadState, PeriodPipe],
  templateUrl: './runs-card.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Next runs' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RunsCard {
  readonly type = input.required<BatchType>();
  readonly editor = input.required<RecordEditor>();

  protected readonly organisation = inject(SignIn).organisation;
  protected readonly describe = describeSchedule;
  protected readonly submission = new Submission();
  protected readonly runs = new Loaded(() =>
    request('GET /batch-types/:code/next-runs', { params: { code: this.type().code } }),
  );

  constructor() {
    reloadOn(
      computed(() => this.type().revision),
      this.runs,
    );
  }

  protected async togglePause(schedule: Schedule): Promise<void> {
    const editor = this.editor();
    const change = () => editor.change({ schedule: { ...schedule, paused: !schedule.paused } });
    await this.submission.run(change, { onStale: () => editor.loaded.reload() });
  }
}
