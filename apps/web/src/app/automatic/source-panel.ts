import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { OpenBatch } from '../batch/open-batch';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { InstantPipe, PeriodPipe } from '../shared/display/pipes';
import { FileDrop } from '../shared/forms/file-drop';
import { LookNow } from './look-now';

/** What a batch is waiting for from its source, and the way to fetch it again. */
@Component({
  selector: 'pp-source-panel',
  imports: [FileDrop, InstantPipe, LookNow, PeriodPipe],
  templateUrl: './source-panel.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SourcePanel {
  private readonly dialogs = inject(Dialogs);

  protected readonly open = inject(OpenBatch);
  protected readonly mayFetch = inject(SignIn).hasRole('keyer', 'supervisor');

  protected readonly awaited = computed(() => {
    const file = this.open.loaded.value()?.awaitedFile;
    return file && { ...file, late: new Date(file.dueAt) < new Date() };
  });

  protected readonly refetchable = computed(() => {
    const batch = this.open.loaded.value();
    return this.mayFetch && batch?.status === 'keying' ? batch : null;
  });

  protected async pullAgain(): Promise<void> {
    await this.dialogs.confirm({
      heading: 'Pull the lines again?',
      message:
        'What the database has now replaces the lines that were pulled, along with any corrections to them.',
      action: 'Pull again',
      run: () => this.open.post('POST /batches/:id/fetch-again'),
      onStale: this.open.reload,
    });
  }
}
