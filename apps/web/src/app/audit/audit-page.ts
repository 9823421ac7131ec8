import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { DownloadLinks, type SheetRequest } from '../exports/download-links';
import { EmptyState } from '../shared/display/empty-state';
import { keysOf } from '../shared/display/labels';
import { LoadState } from '../shared/display/load-state';
import { InstantPipe } from '../shared/display/pipes';
import { PagedList } from '../shared/lists/paged-list';
import { Pager } from '../shared/lists/pager';
import { SearchBox } from '../shared/lists/search-box';
import { UrlFilters } from '../shared/lists/url-filters';
import { FieldChanges } from '../shared/display/field-changes';
import { DayFilter } from './day-filter';
import { SUBJECT_LABELS, subjectOf } from './subjects';

@Component({
  selector: 'pp-audit-page',
  imports: [
    FieldChanges,
    DayFilter,
    DownloadLinks,
    EmptyState,
    InstantPipe,
    LoadState,
    Pager,
    RouterLink,
    SearchBox,
  ],
  templateUrl: './audit-page.html',
  styleUrl: './audit-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AuditPage {
  protected readonly subjectLabels = SUBJECT_LABELS;
  protected readonly subjects = keysOf(SUBJECT_LABELS);

  protected readonly filters = new UrlFilters({
    search: '',
    subjectKind: '',
    actor: '',
    from: '',
    to: '',
  });
  protected readonly filtered = computed(() => Object.values(this.filters.values()).some(Boolean));

  protected readonly users = new Loaded(() => request('GET /users', { query: { limit: 1000 } }));

  /** It is not refreshed as batches change, since rows would slide away while they are read. */
  protected readonly events = new PagedList(() =>
    request('GET /audit', { query: this.filters.values() }),
  );

  protected readonly sheet: SheetRequest = (extension) =>
    request('GET /audit.:extension', { params: { extension }, query: this.filters.values() });
  protected readonly rows = computed(() =>
    this.events.items().map((event) => ({ ...event, subject: subjectOf(event) })),
  );
}
