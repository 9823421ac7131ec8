import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { BatchHistory } from '../batch/history/batch-history';
import { OpenBatch } from '../batch/open-batch';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { InstantPipe, PeriodPipe } from '../shared/display/pipes';
import { FileDrop } from '../shared/forms/file-drop';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';

/** What a batch is waiting for from its source, and the way to fetch it again. */
@Component({
  selector: 'pp-source-panel',
  imports: [FileDrop, FormError, InstantPipe, PeriodPipe],
  templateUrl: './source-panel.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SourcePanel {
  private readonly dialogs = inject(Dialogs);
  private readonly history = inject(BatchHistory);

  protected readonly open = inject(OpenBatch);
  protected readonly mayFetch = inject(SignIn).hasRole('keyer', 'supervisor');
  protected readonly looking = new Submission();

  /** The last look that someone asked for, unless it has brought a file. */
  protected readonly lastLook = computed(() => {
    const event = this.history.last('fetched-again', 'found-nothing', 'collected');
    if (event?.action === 'fetched-again') return { foundNothingAt: null };
    return event?.action === 'found-nothing' ? { foundNothingAt: event.at } : null;
  });

  protected readonly awaited = computed(() => {
    const file = this.open.loaded.value()?.awaitedFile;
    return file && { ...file, late: new Date(file.dueAt) < new Date() };
  });

  protected readonly refetchable = computed(() => {
    const batch = this.open.loaded.value();
    return this.mayFetch && batch?.status === 'keying' ? batch : null;
  });

  protected async look(): Promise<void> {
    await this.looking.run(this.fetchAgain, { onStale: this.open.reload });
  }

  protected async pullAgain(): Promise<void> {
    await this.dialogs.confirm({
      heading: 'Pull the lines again?',
      message:
        'What the database has now replaces the lines that were pulled, along with any corrections to them.',
      action: 'Pull again',
      run: this.fetchAgain,
      onStale: this.open.reload,
    });
  }

  private readonly fetchAgain = () => this.open.post('/fetch-again');
}
