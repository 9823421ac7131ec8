import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { InboxCounts } from '../core/inbox-counts';
import { SignIn } from '../core/sign-in';
import { GettingStartedLink } from '../getting-started/getting-started-link';
import { Icon } from '../shared/display/icon';
import { AccountBanner } from './account-banner';
import { DESTINATIONS } from './navigation';
import { NoticeBell } from './notice-bell';
import { SearchButton } from './search-button';
import { UserMenu } from './user-menu';

@Component({
  selector: 'pp-shell',
  imports: [
    AccountBanner,
    GettingStartedLink,
    Icon,
    NoticeBell,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    SearchButton,
    UserMenu,
  ],
  templateUrl: './shell.html',
  styleUrl: './shell.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Shell {
  private readonly counts = inject(InboxCounts);
  private readonly main = viewChild<ElementRef<HTMLElement>>('main');

  protected readonly signIn = inject(SignIn);
  protected readonly destinations = computed(() =>
    DESTINATIONS.filter(({ roles }) => !roles || this.signIn.hasRole(...roles)),
  );

  protected readonly inboxCount = computed(() => {
    const { mine = 0, unassigned = 0 } = this.counts.value() ?? {};
    return mine + unassigned;
  });

  /** A new screen starts at its top, for the keyboard and for screen readers too. */
  protected startAtContent(): void {
    this.main()?.nativeElement.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}
