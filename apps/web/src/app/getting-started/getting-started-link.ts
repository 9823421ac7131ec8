import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router, RouterLink } from '@angular/router';
import { onBatchChange } from '../core/live-updates';
import { Progress } from './progress';

/** The way back to the checklist, from every screen, until the first batch is finalised. */
@Component({
  selector: 'pp-getting-started-link',
  imports: [RouterLink],
  template: `
    @if (progress.underWay()) {
      <a class="card" routerLink="/getting-started">
        <strong>Getting started</strong>
        <span class="sub">{{ progress.count() }} of {{ progress.total }} steps done</span>
        <progress aria-hidden="true" [value]="progress.count()" [max]="progress.total"></progress>
      </a>
    }
  `,
  styles: `
    a {
      margin-bottom: 8px;
      padding: 10px 12px 8px;
      color: inherit;
      text-decoration: none;
    }
    a:hover {
      border-color: var(--accent);
    }
    progress {
      width: 100%;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class GettingStartedLink {
  protected readonly progress = inject(Progress);

  constructor() {
    const refresh = () => {
      if (this.progress.underWay()) void this.progress.taken.reload();
    };

    onBatchChange(refresh);
    inject(Router)
      .events.pipe(takeUntilDestroyed())
      .subscribe((event) => {
        if (event instanceof NavigationEnd) refresh();
      });
  }
}
