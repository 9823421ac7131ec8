import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Plus, X } from 'lucide';
import { Icon } from '../../shared/display/icon';

@Component({
  selector: 'button[ppAddRow]',
  imports: [Icon],
  template: '<pp-icon [icon]="icon" /><ng-content />',
  styles: ':host { align-self: flex-start }',
  host: { type: 'button', class: 'button small' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AddRow {
  protected readonly icon = Plus;
}

@Component({
  selector: 'button[ppRemoveRow]',
  imports: [Icon],
  template: '<pp-icon [icon]="icon" />',
  host: { type: 'button', class: 'button quiet icon', '[attr.aria-label]': 'ppRemoveRow()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RemoveRow {
  /** The button's name. */
  readonly ppRemoveRow = input.required<string>();

  protected readonly icon = X;
}
