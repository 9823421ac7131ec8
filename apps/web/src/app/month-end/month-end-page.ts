import { ChangeDetectionStrategy, Component, inject, Injector } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import type { Board } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { Lock, LockOpen } from 'lucide';
import { Api } from '../core/api';
import { RebillDialog, type RebillRequest } from '../rebill/rebill-dialog';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Icon } from '../shared/display/icon';
import { PeriodPipe } from '../shared/display/pipes';
import { CloseDialog } from './closing/close-dialog';
import { Remedies } from './closing/remedies';
import { OpenMonth } from './open-month';
import { PeriodStepper } from './period-stepper';
import { SAME_PATH } from './same-path';

const TABS = [
  { path: '/month-end', label: 'Board' },
  { path: '/month-end/exports', label: 'Exports', ofLedger: true },
  { path: '/month-end/journal', label: 'Journal', ofLedger: true },
  { path: '/month-end/statements', label: 'Statements', ofLedger: true },
  { path: '/month-end/history', label: 'History' },
];

@Component({
  selector: 'pp-month-end-page',
  imports: [Icon, PeriodPipe, PeriodStepper, RouterLink, RouterLinkActive, RouterOutlet],
  providers: [OpenMonth, Remedies],
  templateUrl: './month-end-page.html',
  styles: '.page-header > button:last-child { min-width: 140px }',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MonthEndPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly injector = inject(Injector);

  protected readonly month = inject(OpenMonth);
  protected readonly icons = { Lock, LockOpen };
  protected readonly samePath = SAME_PATH;
  protected readonly tabs = TABS.filter(({ ofLedger }) => !ofLedger || this.month.mayReadLedger);

  protected close(): void {
    void this.dialogs.open(CloseDialog, undefined, { width: '640px', injector: this.injector });
  }

  protected rebill({ period }: Board): void {
    const asked: RebillRequest = { period };
    void this.dialogs.open(RebillDialog, asked, { width: '640px' });
  }

  protected reopen({ period }: Board): void {
    void this.dialogs.askReason({
      heading: `Reopen ${periodName(period)}?`,
      message:
        'Batches will post in it again, so its journal and statements may change. Exports already made stay as they are.',
      action: 'Reopen',
      run: (reason) =>
        this.month.change(
          this.api.call('POST /periods/:period/reopen', { params: { period }, body: { reason } }),
        ),
    });
  }
}
