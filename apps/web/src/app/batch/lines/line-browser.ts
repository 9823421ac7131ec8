import { ChangeDetectionStrategy, Component } from '@angular/core';
import type { UrlQuery } from '../../core/route-parts';
import { SearchBox } from '../../shared/lists/search-box';
import { UrlFilters } from '../../shared/lists/url-filters';
import { LineList } from './line-list';

@Component({
  selector: 'pp-line-browser',
  imports: [LineList, SearchBox],
  templateUrl: './line-browser.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LineBrowser {
  protected readonly filters = new UrlFilters({
    service: '',
    changed: '',
  } satisfies UrlQuery<'GET /batches/:id/lines'>);
}
