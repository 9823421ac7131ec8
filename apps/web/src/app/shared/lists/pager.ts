import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PagedList } from './paged-list';

@Component({
  selector: 'pp-pager',
  templateUrl: './pager.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Pager {
  readonly list =
    input.required<Pick<PagedList<unknown>, 'pageNumber' | 'hasNext' | 'next' | 'previous'>>();
}
