import { inject, Injectable } from '@angular/core';
import type { BatchLink, BoardRow } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { Dialogs } from '../../shared/dialogs/dialogs';
import { OpenMonth } from '../open-month';

/** What a supervisor can do about whatever keeps a period from closing. */
@Injectable()
export class Remedies {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly month = inject(OpenMonth);

  waive(period: string, { batchType, name }: BoardRow): void {
    void this.dialogs.askReason({
      heading: `Waive ${name}?`,
      message: `${periodName(period)} can then close without it. If it comes after the close, it posts in the next open period.`,
      action: 'Waive',
      run: (reason) =>
        this.month.change(
          this.api.call('POST /periods/:period/waivers', {
            params: { period },
            body: { batchType, reason },
          }),
        ),
    });
  }

  withdrawWaiver(period: string, { batchType, name }: BoardRow): void {
    void this.dialogs.confirm({
      heading: `Withdraw the waiver of ${name}?`,
      message: `${periodName(period)} will wait for it again.`,
      action: 'Withdraw waiver',
      run: () =>
        this.month.change(
          this.api.call('DELETE /periods/:period/waivers/:batchType', {
            params: { period, batchType },
          }),
        ),
    });
  }

  moveOn({ id, number }: BatchLink): void {
    void this.dialogs.askReason({
      heading: `Move batch ${number} on?`,
      message:
        'It stays open and is still priced as of its own period, but will post in the next open one. It cannot be moved back.',
      action: 'Move on',
      run: (reason) =>
        this.month.change(
          this.api.call('POST /batches/:id/move-on', { params: { id }, body: { reason } }),
        ),
    });
  }
}
