import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { EmptyState } from '../shared/display/empty-state';

@Component({
  selector: 'pp-not-found-page',
  imports: [EmptyState, RouterLink],
  template: `
    <h1 class="visually-hidden">Page not found</h1>
    <pp-empty-state heading="There is no page at this address">
      <a class="button" routerLink="/">Go to the start</a>
    </pp-empty-state>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NotFoundPage {}
