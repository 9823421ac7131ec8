import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { BatchDetail } from '@preprocessor/contracts';
import { Download } from 'lucide';
import { Loaded } from '../../core/loaded';
import { request, urlOf } from '../../core/request';
import { Icon } from '../../shared/display/icon';
import { LoadState } from '../../shared/display/load-state';
import { ProblemCounts } from '../../shared/display/problem-counts';
import { PagedList } from '../../shared/lists/paged-list';
import { Pager } from '../../shared/lists/pager';
import { OpenBatch } from '../open-batch';
import { MendServicesDialog } from './mend-services-dialog';
import { ProblemItem } from './problem-item';

const PAGE_SIZE = 8;

@Component({
  selector: 'pp-problem-list',
  imports: [Icon, LoadState, Pager, ProblemCounts, ProblemItem],
  templateUrl: './problem-list.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Problems' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProblemList {
  readonly batch = input.required<BatchDetail>();

  protected readonly open = inject(OpenBatch);
  protected readonly icon = Download;

  protected readonly csvUrl = computed(() =>
    urlOf(
      request('GET /batches/:id/problems.csv', {
        params: { id: this.open.id() },
        query: { bom: true },
      }),
    ),
  );

  protected readonly problems = this.open.keepFresh(
    new PagedList(
      () => request('GET /batches/:id/problems', { params: { id: this.open.id() } }),
      PAGE_SIZE,
    ),
  );

  private readonly unknown = this.open.keepFresh(
    new Loaded(() =>
      this.open.canKey()
        ? request('GET /batches/:id/problems', {
            params: { id: this.open.id() },
            query: { code: 'unknown-service', limit: 2 },
          })
        : null,
    ),
  );
  protected readonly severalUnknown = computed(() => this.unknown.value()?.items.length === 2);

  protected mendAll(): Promise<void> {
    return this.open.openDialog(MendServicesDialog, null);
  }
}
