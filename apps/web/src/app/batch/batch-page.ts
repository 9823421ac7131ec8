import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { isManual } from '@preprocessor/contracts';
import { ReconcilePanel } from '../automatic/reconcile-panel';
import { SourcePanel } from '../automatic/source-panel';
import { PageTitle } from '../core/page-title';
import { TaskClaim } from '../inbox/task-claim';
import { AttachmentViewer } from '../manual-invoice/attachment-viewer';
import { ManualInvoiceForm } from '../manual-invoice/manual-invoice-form';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { StatusBadge } from '../shared/display/status-badge';
import { BatchActions } from './batch-actions';
import { BatchFacts } from './batch-facts';
import { BatchFigures } from './batch-figures';
import { BatchNotices } from './batch-notices';
import { BatchTabs } from './batch-tabs';
import { FileIntake } from './files/file-intake';
import { KeyingPanel } from './keying/keying-panel';
import { KeyedLines } from './lines/keyed-lines';
import { OpenBatch } from './open-batch';
import { ProblemList } from './problems/problem-list';
import { ReviewPanel } from './review/review-panel';

@Component({
  selector: 'pp-batch-page',
  imports: [
    AttachmentViewer,
    BatchActions,
    BatchFacts,
    BatchFigures,
    BatchNotices,
    BatchTabs,
    FileIntake,
    KeyedLines,
    KeyingPanel,
    LoadState,
    ManualInvoiceForm,
    PeriodPipe,
    ProblemList,
    ReconcilePanel,
    ReviewPanel,
    RouterLink,
    SourcePanel,
    StatusBadge,
    TaskClaim,
  ],
  providers: [OpenBatch],
  templateUrl: './batch-page.html',
  styleUrl: './batch-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchPage {
  protected readonly open = inject(OpenBatch);
  protected readonly isManual = isManual;

  /** A further file puts the batch back to importing for a moment, and the form must outlast that. */
  protected readonly keying = computed(() => {
    const batch = this.open.loaded.value();
    const rereading = batch?.status === 'importing' && batch.totals.lines > 0;
    return this.open.canKey() || (rereading && this.open.canUpload());
  });

  constructor() {
    const title = inject(PageTitle);
    effect(() => {
      const batch = this.open.loaded.value();
      title.set(batch ? `Batch ${batch.number}, ${batch.batchTypeName}` : 'Batch');
    });
  }
}
