import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { BatchHistory } from '../batch/history/batch-history';
import { OpenBatch } from '../batch/open-batch';
import { SignIn } from '../core/sign-in';
import { InstantPipe } from '../shared/display/pipes';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';

/** Checks the file drop now and shows the result. The projected content explains the button. */
@Component({
  selector: 'pp-look-now',
  imports: [FormError, InstantPipe],
  templateUrl: './look-now.html',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LookNow {
  private readonly history = inject(BatchHistory);
  private readonly open = inject(OpenBatch);

  protected readonly mayLook = inject(SignIn).hasRole('keyer', 'supervisor');
  protected readonly asking = new Submission();
  protected readonly awaited = computed(() => this.open.loaded.value()?.awaitedFile);
  protected readonly latest = computed(() =>
    this.history.last('fetched-again', 'found-nothing', 'collected'),
  );

  protected async look(): Promise<void> {
    await this.asking.run(() => this.open.post('POST /batches/:id/fetch-again'), {
      onStale: this.open.reload,
    });
  }
}
