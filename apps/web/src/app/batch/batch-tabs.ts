import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { type BatchDetail, isManual, isWorkedOut } from '@preprocessor/contracts';
import { UrlFilters } from '../shared/lists/url-filters';
import { ChargeList } from './charge-list';
import { CustomerTotalsList } from './customer-totals';
import { FileList } from './files/file-list';
import { BatchHistory } from './history/batch-history';
import { CommentsTab } from './history/comments-tab';
import { HistoryTab } from './history/history-tab';
import { AdjustmentList } from './lines/adjustment-list';
import { LineBrowser } from './lines/line-browser';
import { OpenBatch } from './open-batch';

/** What the batch is made of. */
@Component({
  selector: 'pp-batch-tabs',
  imports: [
    AdjustmentList,
    ChargeList,
    CommentsTab,
    CustomerTotalsList,
    FileList,
    HistoryTab,
    LineBrowser,
    RouterLink,
  ],
  templateUrl: './batch-tabs.html',
  // The page must not shrink, and so jump, while another tab loads.
  styles: ':host(:has(.skeleton)) { min-height: 400px }',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchTabs {
  private readonly comments = inject(BatchHistory).comments;
  private readonly open = inject(OpenBatch);
  private readonly filters = new UrlFilters({ tab: '', service: '', changed: '' });

  readonly batch = input.required<BatchDetail>();

  protected readonly tabs = computed(() => {
    const { input, keyedLines, files, reverses } = this.batch();
    const read = !isManual(input) && !reverses && !isWorkedOut(input);
    const adjusted = read && (keyedLines.length > 0 || this.open.canChangeLines());
    const filed = files.length > 0 || this.open.canUpload();

    return [
      { tab: 'charges', label: 'Charges', shown: true, count: 0 },
      { tab: 'customers', label: 'By customer', shown: true, count: 0 },
      { tab: 'lines', label: 'Lines', shown: read, count: 0 },
      { tab: 'adjustments', label: 'Adjustments', shown: adjusted, count: keyedLines.length },
      { tab: 'files', label: 'Files', shown: filed, count: files.length },
      { tab: 'comments', label: 'Comments', shown: true, count: this.comments().length },
      { tab: 'history', label: 'History', shown: true, count: 0 },
    ].filter(({ shown }) => shown);
  });

  protected readonly current = computed(
    () => this.tabs().find(({ tab }) => tab === this.filters.values().tab)?.tab ?? 'charges',
  );

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

    // A link higher up the page may choose a tab that is out of sight.
    afterRenderEffect(() => {
      const low = host.getBoundingClientRect().top > innerHeight * 0.75;
      if (this.filters.values().tab && low) host.scrollIntoView();
    });
  }
}
