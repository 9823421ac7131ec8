import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { DeliveredExport, Dispatch } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded, reloadOn } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { OpenMonth } from '../month-end/open-month';
import { Dialogs } from '../shared/dialogs/dialogs';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, InstantPipe } from '../shared/display/pipes';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { reloadWhile } from './reload-while';

const STATES: Record<Dispatch['status'], { label: string; tone: string }> = {
  sending: { label: 'Delivering', tone: 'info' },
  sent: { label: 'Delivered', tone: 'success' },
  failed: { label: 'Not delivered', tone: 'danger' },
  unknown: { label: 'May not have arrived', tone: 'danger' },
};

@Component({
  selector: 'pp-export-deliveries',
  imports: [CountPipe, InstantPipe, LoadState, Pager, RouterLink],
  templateUrl: './export-deliveries.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExportDeliveries {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly month = inject(OpenMonth);
  protected readonly isAdmin = inject(SignIn).hasRole('admin');
  protected readonly states = STATES;
  protected readonly settings = new Loaded(() => request('GET /export-destination'));
  protected readonly exports = new PagedList(() => request('GET /deliveries'));

  protected readonly destination = computed(() => {
    const place = this.settings.value()?.destination;
    if (!place) return null;
    if (place.kind === 'sftp') return `the SFTP server ${place.host}`;
    return place.folder ? `the folder ${place.folder}` : 'the file-drop folder';
  });

  /** Without a destination, only those with a record are worth a row. */
  protected readonly rows = computed(() =>
    this.exports
      .items()
      .filter(({ deliveries }) => this.destination() !== null || deliveries.length > 0),
  );

  constructor() {
    reloadOn(this.month.unexported.value, this.exports);
    reloadWhile(
      computed(() => this.rows().some(({ deliveries }) => deliveries[0]?.status === 'sending')),
      this.exports,
    );
  }

  protected async deliver({ number, deliveries }: DeliveredExport): Promise<void> {
    const mayHaveIt =
      deliveries.length === 0 || deliveries.some(({ status }) => status !== 'failed');
    const warning = 'If the billing system has already loaded it, it may bill these entries twice.';

    await this.dialogs.confirm({
      heading: `Deliver export ${number}`,
      message: `It goes to ${this.destination() ?? ''}. ${mayHaveIt ? warning : ''}`,
      action: 'Deliver',
      run: () =>
        this.api
          .call('POST /exports/:number/deliveries', {
            params: { number },
            body: { deliveriesSeen: deliveries.length },
          })
          .finally(() => void this.exports.reload()),
    });
  }
}
