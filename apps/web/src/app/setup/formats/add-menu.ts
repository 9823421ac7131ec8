import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { AddRow } from '../../shared/controls/row-buttons';

/** A button that adds one of several things. A select would add one at each arrow key. */
@Component({
  selector: 'pp-add-menu',
  imports: [AddRow, CdkMenu, CdkMenuItem, CdkMenuTrigger],
  template: `
    <button ppAddRow [cdkMenuTriggerFor]="menu">{{ label() }}</button>

    <ng-template #menu>
      <div class="menu" cdkMenu>
        @for (choice of choices(); track choice.label) {
          <button type="button" cdkMenuItem (cdkMenuItemTriggered)="chosen.emit(choice)">
            {{ choice.label }}
          </button>
        }
      </div>
    </ng-template>
  `,
  // Less than half the window, so that it fits either above its button or below.
  styles: '.menu { max-height: 45vh; overflow-y: auto }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AddMenu<Choice extends { label: string }> {
  readonly label = input.required<string>();
  readonly choices = input.required<Choice[]>();
  readonly chosen = output<Choice>();
}
