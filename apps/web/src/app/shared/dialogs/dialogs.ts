import { Dialog, DialogConfig, type DialogRef } from '@angular/cdk/dialog';
import { inject, Injectable, type Type } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { ReasonDialog, type ReasonRequest } from './reason-dialog';

@Injectable({ providedIn: 'root' })
export class Dialogs {
  private readonly dialog = inject(Dialog);
  private opened = 0;

  /**
   * Resolves to what the dialog closes with. A click outside does not close it, since that would
   * lose what was typed; Escape is handled by `pp-dialog-frame`.
   */
  open<Result>(
    component: Type<unknown>,
    data?: unknown,
    config: Pick<DialogConfig, 'width' | 'injector' | 'closeOnNavigation'> = {},
  ): Promise<Result | undefined> {
    const settings = Object.assign(new DialogConfig<unknown, DialogRef<Result>>(), {
      data,
      width: '480px',
      maxWidth: 'calc(100vw - 32px)',
      disableClose: true,
      ariaModal: true,
      ariaLabelledBy: `dialog-heading-${++this.opened}`,
      ...config,
    });

    const { closed } = this.dialog.open<Result>(component, settings);
    return firstValueFrom(closed, { defaultValue: undefined });
  }

  /** Asks why, then acts. It stays open if the action is refused, and resolves to whether it ran. */
  async askReason(request: ReasonRequest): Promise<boolean> {
    return (await this.open<boolean>(ReasonDialog, request)) ?? false;
  }

  /** The same, where no reason is needed. */
  confirm(request: Omit<ReasonRequest, 'label'>): Promise<boolean> {
    return this.askReason({ ...request, label: null });
  }
}
