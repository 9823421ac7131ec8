import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { AccountNotices } from '../core/account-notices';
import { Notices } from '../core/notices';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { InstantPipe } from '../shared/display/pipes';

/** Unread notices about this person's password and tokens, above every screen. */
@Component({
  selector: 'pp-account-banner',
  imports: [InstantPipe],
  templateUrl: './account-banner.html',
  styles: 'section { margin-bottom: 16px; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AccountBanner {
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);

  protected readonly account = inject(AccountNotices);
  protected readonly signIn = inject(SignIn);

  protected async changePassword(): Promise<void> {
    const { ChangePasswordDialog } = await import('../sign-in/change-password-dialog');
    await this.dialogs.open(ChangePasswordDialog, null, { width: '400px' });
  }

  protected dismiss(): void {
    this.account.markRead().catch((error: unknown) => {
      this.notices.failed(error);
    });
  }
}
