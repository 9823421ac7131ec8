import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import type { InboxTask, Page } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { SignIn } from '../core/sign-in';
import { Icon } from '../shared/display/icon';
import { DESTINATIONS, TASK_ROLES } from './navigation';
import { UserMenu } from './user-menu';

@Component({
  selector: 'pp-shell',
  imports: [Icon, RouterLink, RouterLinkActive, RouterOutlet, UserMenu],
  templateUrl: './shell.html',
  styleUrl: './shell.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Shell {
  private readonly main = viewChild<ElementRef<HTMLElement>>('main');

  protected readonly signIn = inject(SignIn);
  protected readonly destinations = computed(() =>
    DESTINATIONS.filter(({ roles }) => !roles || this.signIn.hasRole(...roles)),
  );

  private readonly tasks = new Loaded<Page<InboxTask>>(
    () => (this.signIn.hasRole(...TASK_ROLES) ? '/tasks' : null),
    () => ({ limit: 99 }),
  );

  protected readonly inboxCount = computed(() => {
    const page = this.tasks.value();
    return page?.items.length ? `${page.items.length}${page.next ? '+' : ''}` : null;
  });

  constructor() {
    onBatchChange(() => void this.tasks.reload());
  }

  /** A new screen starts at its top, for the keyboard and for screen readers too. */
  protected startAtContent(): void {
    this.main()?.nativeElement.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}
