import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { isAutomatic, isManual, isWorkedOut } from '@preprocessor/contracts';
import { EstimatePanel } from '../accrual/estimate-panel';
import { ReconcilePanel } from '../automatic/reconcile-panel';
import { SourcePanel } from '../automatic/source-panel';
import { Loaded } from '../core/loaded';
import { PageTitle } from '../core/page-title';
import { request } from '../core/request';
import { DueTime } from '../inbox/due-time';
import { TaskClaim } from '../inbox/task-claim';
import { AttachmentViewer } from '../manual-invoice/attachment-viewer';
import { ManualInvoiceForm } from '../manual-invoice/manual-invoice-form';
import { batchName, BatchNamePipe } from '../shared/display/batch-name';
import { isNil } from '../shared/display/figures';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { StatusBadge } from '../shared/display/status-badge';
import { BatchActions } from './batch-actions';
import { BatchFacts } from './batch-facts';
import { BatchFigures } from './batch-figures';
import { BatchNotices } from './batch-notices';
import { BatchTabs } from './batch-tabs';
import { DisputeList } from './disputes/dispute-list';
import { Disputing } from './disputes/disputing';
import { LooseCredits } from './disputes/loose-credits';
import { FileIntake } from './files/file-intake';
import { BatchHistory } from './history/batch-history';
import { HistoryTab } from './history/history-tab';
import { KeyingPanel } from './keying/keying-panel';
import { KeyedLines } from './lines/keyed-lines';
import { OpenBatch } from './open-batch';
import { ProblemList } from './problems/problem-list';
import { BeforeAndAfter } from './review/before-and-after';
import { DecisionNotice } from './review/decision-notice';
import { EditList } from './review/edit-list';
import { MonthComparison } from './review/month-comparison';
import { NextTask } from './review/next-task';
import { ReviewPanel } from './review/review-panel';
import { SinceReturn } from './review/since-return';

@Component({
  selector: 'pp-batch-page',
  imports: [
    AttachmentViewer,
    BatchActions,
    BatchFacts,
    BatchFigures,
    BatchNamePipe,
    BatchNotices,
    BatchTabs,
    BeforeAndAfter,
    DecisionNotice,
    DisputeList,
    DueTime,
    EditList,
    EstimatePanel,
    FileIntake,
    HistoryTab,
    KeyedLines,
    KeyingPanel,
    LoadState,
    LooseCredits,
    ManualInvoiceForm,
    MonthComparison,
    PeriodPipe,
    ProblemList,
    ReconcilePanel,
    ReviewPanel,
    RouterLink,
    SinceReturn,
    SourcePanel,
    StatusBadge,
    TaskClaim,
  ],
  providers: [BatchHistory, Disputing, NextTask, OpenBatch],
  templateUrl: './batch-page.html',
  styleUrl: './batch-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchPage {
  private readonly next = inject(NextTask);

  protected readonly open = inject(OpenBatch);
  protected readonly isAutomatic = isAutomatic;
  protected readonly isManual = isManual;

  /** A further file puts the batch back to importing for a moment, and the form must outlast that. */
  protected readonly keying = computed(() => {
    const batch = this.open.loaded.value();
    const rereading = batch?.status === 'importing' && batch.totals.lines > 0;
    return this.open.canKey() || (rereading && this.open.canUpload());
  });

  /** Earlier months say nothing of a batch that has no input of its own. */
  protected readonly judging = computed(() => {
    const batch = this.open.loaded.value();
    return batch?.status === 'review' && !batch.reverses && !isWorkedOut(batch.input);
  });

  /** Such a batch holds only differences from what is posted. */
  protected readonly correcting = computed(() => {
    const input = this.open.loaded.value()?.input;
    return input === 'rebill' || input === 'dispute';
  });

  /** A write-off changes no charge, and a replacement has no settled figures until it is submitted. */
  protected readonly compared = computed(() => {
    const { replaces, status, totals } = this.open.loaded.value() ?? {};
    const submitted = status === 'review' || status === 'finalising' || status === 'finalised';

    return this.correcting() ? isNil(totals?.unrecovered ?? '0') : Boolean(replaces) && submitted;
  });

  protected readonly review = this.open.keepFresh(
    new Loaded(() =>
      this.judging()
        ? request('GET /batches/:id/review', { params: { id: this.open.id() } })
        : null,
    ),
  );

  /** Hide the last decision once the same batch is back for review. */
  protected readonly lastDecision = computed(() => {
    const [decided, batch] = [this.next.decided(), this.open.loaded.value()];
    if (!decided || decided.toldOn !== batch?.id) return null;

    return decided.batch.id === batch.id && batch.task && !batch.cannotDecide ? null : decided;
  });

  constructor() {
    const title = inject(PageTitle);
    effect(() => {
      const batch = this.open.loaded.value();
      title.set(batch ? `Batch ${batch.number}, ${batchName(batch)}` : 'Batch');
    });
  }
}
