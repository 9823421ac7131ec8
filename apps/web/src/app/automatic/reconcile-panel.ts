import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Reconciliation } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Notices } from '../core/notices';
import { Amount } from '../shared/display/amount';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, PeriodPipe } from '../shared/display/pipes';
import { RecordPicker } from '../shared/forms/record-picker';
import type { StoredChargeRequest } from '../stored-charges/stored-charge-dialog';

const CHANGES: Record<Reconciliation['items'][number]['change'], { label: string; tone: string }> =
  {
    new: { label: 'New', tone: 'success' },
    ended: { label: 'Ended', tone: '' },
    changed: { label: 'Changed', tone: 'info' },
    'catch-up': { label: 'Catch-up', tone: 'warning' },
  };

/** How a batch of stored charges differs from last month's. It shows nothing for any other batch. */
@Component({
  selector: 'pp-reconcile-panel',
  imports: [Amount, CountPipe, LoadState, PeriodPipe, RecordPicker, RouterLink],
  templateUrl: './reconcile-panel.html',
  styles: '.card-footer { flex-wrap: wrap } pp-record-picker { width: 220px }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReconcilePanel {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);

  protected readonly open = inject(OpenBatch);
  protected readonly changes = CHANGES;

  protected readonly batch = computed(() => {
    const batch = this.open.loaded.value();
    return batch?.input === 'automatic-stored' && !batch.reverses ? batch : null;
  });

  protected readonly reconciliation = this.open.keepFresh(
    new Loaded(() =>
      this.batch()
        ? request('GET /batches/:id/reconciliation', { params: { id: this.open.id() } })
        : null,
    ),
  );

  /** With no code, it adds a charge. The dialog shows what the charge bills for the period. */
  protected async edit(batchType: string, period: string, code?: string): Promise<void> {
    try {
      const { StoredChargeDialog } = await import('../stored-charges/stored-charge-dialog');
      const charge = code
        ? await this.api.call('GET /stored-charges/:code', { params: { code } })
        : undefined;
      const dialogData: StoredChargeRequest = { batchType, period, charge };

      await this.open.openDialog(StoredChargeDialog, dialogData, '600px');
      await this.open.reload();
    } catch (error) {
      this.notices.failed(error);
    }
  }
}
