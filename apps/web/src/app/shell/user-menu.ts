import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Router } from '@angular/router';
import type { Role } from '@preprocessor/contracts';
import { ChevronsUpDown } from 'lucide';
import { Notices } from '../core/notices';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Icon } from '../shared/display/icon';
import { keysOf, ROLE_LABELS } from '../shared/display/labels';

@Component({
  selector: 'pp-user-menu',
  imports: [CdkMenu, CdkMenuItem, CdkMenuTrigger, Icon],
  templateUrl: './user-menu.html',
  styleUrl: './user-menu.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UserMenu {
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);

  protected readonly router = inject(Router);
  protected readonly signIn = inject(SignIn);
  protected readonly icon = ChevronsUpDown;

  protected readonly roles = computed(() =>
    this.signIn
      .user()
      ?.roles.map((role) => ROLE_LABELS[role])
      .join(', '),
  );

  protected readonly demoRoles = computed(() =>
    this.signIn.demo() ? keysOf(ROLE_LABELS).filter((role) => !this.signIn.hasRole(role)) : [],
  );

  /** Stays on the page, so that one visitor can follow a batch from role to role. */
  protected async switchTo(role: Role): Promise<void> {
    try {
      await this.signIn.asDemo(role);
      location.reload();
    } catch (error) {
      this.notices.failed(error);
    }
  }

  protected async changePassword(): Promise<void> {
    const { ChangePasswordDialog } = await import('../sign-in/change-password-dialog');
    await this.dialogs.open(ChangePasswordDialog, null, { width: '400px' });
  }

  protected signOut(): void {
    this.signIn.signOut().catch((error: unknown) => {
      this.notices.failed(error);
    });
  }
}
