import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { Search } from 'lucide';
import { debounceTime, Subject } from 'rxjs';
import { Icon } from '../display/icon';

@Component({
  selector: 'pp-search-box',
  imports: [Icon],
  templateUrl: './search-box.html',
  host: { class: 'search-box' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SearchBox {
  protected readonly icon = Search;
  protected readonly typed = new Subject<string>();

  readonly label = input.required<string>();
  readonly value = input('');
  readonly valueChange = outputFromObservable(this.typed.pipe(debounceTime(200)));

  /** The value comes back a moment late, and must not undo what was typed in that moment. */
  protected shown(box: HTMLInputElement): string {
    return box.matches(':focus') ? box.value : this.value();
  }
}
