import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Notice } from '@preprocessor/contracts';
import { AlarmClock, Bell, CircleAlert, FileClock, type IconNode, Siren, UserCheck } from 'lucide';
import { Api } from '../core/api';
import { InboxCounts } from '../core/inbox-counts';
import { reloadOn } from '../core/loaded';
import { request } from '../core/request';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { EmptyState } from '../shared/display/empty-state';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { InstantPipe } from '../shared/display/pipes';
import { Submission } from '../shared/forms/submission';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';

const ICONS: Record<Notice['kind'], IconNode> = {
  assigned: UserCheck,
  reminder: AlarmClock,
  escalated: Siren,
  'late-file': FileClock,
  'needs-attention': CircleAlert,
};

@Component({
  selector: 'pp-notice-dialog',
  imports: [DialogFrame, EmptyState, Icon, InstantPipe, LoadState, Pager, RouterLink],
  templateUrl: './notice-dialog.html',
  styleUrl: './notice-dialog.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NoticeDialog {
  private readonly api = inject(Api);
  private readonly counts = inject(InboxCounts);
  private readonly dialog = inject(DialogRef);

  protected readonly icons = { ...ICONS, none: Bell };
  protected readonly notices = new PagedList(() => request('GET /notices'));
  protected readonly submission = new Submission();
  protected readonly unread = computed(() => this.notices.items().filter(({ read }) => !read));

  constructor() {
    reloadOn(this.counts.value, this.notices);
  }

  protected async readUpTo(notice: Notice | undefined, from?: string): Promise<void> {
    if (!notice) return;

    await this.submission.run(() =>
      this.api.call('POST /notices/read', { body: { from, upTo: notice.id } }),
    );
    await this.counts.reload();
  }

  protected pathOf({ batch, dispute, export: exported }: Notice): string[] {
    if (exported) return ['/month-end/exports'];
    return dispute ? ['/disputes', dispute.id] : ['/batches', batch.id];
  }

  protected follow(notice: Notice): void {
    if (!notice.read) void this.readUpTo(notice, notice.id);
    this.dialog.close();
  }
}
