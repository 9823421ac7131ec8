import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Plus, X } from 'lucide';
import { Icon } from '../display/icon';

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

/** It needs an `aria-label`. */
@Component({
  selector: 'button[ppRemoveRow]',
  imports: [Icon],
  template: '<pp-icon [icon]="icon" />',
  host: { type: 'button', class: 'button quiet icon' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RemoveRow {
  protected readonly icon = X;
}
