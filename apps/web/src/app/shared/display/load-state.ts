import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Loading } from '../../core/loaded';

/** Stands above what is being loaded: a skeleton at first, or the error with a way to try again. */
@Component({
  selector: 'pp-load-state',
  templateUrl: './load-state.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoadState {
  readonly of = input.required<Loading>();
}
