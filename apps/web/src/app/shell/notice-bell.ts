import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Bell } from 'lucide';
import { InboxCounts } from '../core/inbox-counts';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Icon } from '../shared/display/icon';
import { NoticeDialog } from './notice-dialog';

@Component({
  selector: 'pp-notice-bell',
  imports: [Icon],
  templateUrl: './notice-bell.html',
  styleUrl: './notice-bell.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NoticeBell {
  private readonly counts = inject(InboxCounts);
  private readonly dialogs = inject(Dialogs);

  protected readonly icon = Bell;
  protected readonly unread = computed(() => this.counts.value()?.unreadNotices ?? 0);

  protected async show(): Promise<void> {
    await this.dialogs.open(NoticeDialog, null, { width: '600px' });
  }
}
