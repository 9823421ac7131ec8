import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Plus } from 'lucide';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Icon } from '../shared/display/icon';
import { NewBatchDialog } from './new-batch-dialog';

@Component({
  selector: 'pp-new-batch-button',
  imports: [Icon],
  template: `
    @if (signIn.hasRole('keyer', 'supervisor')) {
      <button type="button" class="button primary" (click)="start()">
        <pp-icon [icon]="icon" /> New batch
      </button>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewBatchButton {
  private readonly dialogs = inject(Dialogs);

  protected readonly signIn = inject(SignIn);
  protected readonly icon = Plus;

  protected start(): void {
    void this.dialogs.open(NewBatchDialog);
  }
}
