import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type IconNode, SearchX } from 'lucide';
import { Icon } from './icon';

/** Its content says what to do next. */
@Component({
  selector: 'pp-empty-state',
  imports: [Icon],
  template: '<pp-icon [icon]="icon()" /><strong>{{ heading() }}</strong><ng-content />',
  host: { class: 'empty-state' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EmptyState {
  readonly heading = input.required<string>();
  readonly icon = input<IconNode>(SearchX);
}
