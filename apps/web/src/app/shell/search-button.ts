import { Dialog } from '@angular/cdk/dialog';
import { createGlobalPositionStrategy } from '@angular/cdk/overlay';
import { ChangeDetectionStrategy, Component, inject, Injector } from '@angular/core';
import { Search } from 'lucide';
import { Icon } from '../shared/display/icon';
import { SearchDialog } from './search-dialog';

@Component({
  selector: 'pp-search-button',
  imports: [Icon],
  templateUrl: './search-button.html',
  styles: '.button { gap: 10px; width: 100%; padding: 0 8px 0 9px; text-align: left }',
  host: {
    '(document:keydown.control.k)': 'show($event)',
    '(document:keydown.meta.k)': 'show($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SearchButton {
  private readonly dialog = inject(Dialog);
  private readonly injector = inject(Injector);

  protected readonly icon = Search;
  protected readonly keys = navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl+K';

  protected show(event: Event): void {
    event.preventDefault();

    // Leaving for a result would close another dialog, and lose what was typed in it.
    if (this.dialog.openDialogs.length > 0) return;

    this.dialog.open(SearchDialog, {
      width: '600px',
      maxWidth: 'calc(100vw - 32px)',
      ariaModal: true,
      ariaLabel: 'Search',
      positionStrategy: createGlobalPositionStrategy(this.injector)
        .centerHorizontally()
        .top('12vh'),
    });
  }
}
