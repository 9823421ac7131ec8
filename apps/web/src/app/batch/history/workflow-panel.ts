import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { isOpen } from '@preprocessor/contracts';
import { Loaded, reloadOn } from '../../core/loaded';
import { request } from '../../core/request';
import { ticking } from '../../core/ticking';
import { LoadState } from '../../shared/display/load-state';
import { InstantPipe } from '../../shared/display/pipes';
import { OpenBatch } from '../open-batch';
import { reassurance, STATES, stepInWords } from './workflow-words';

/** A failed attempt changes nothing in Postgres, so no live update tells of it. */
const REFRESH_MS = 5000;

/** The batch's workflow as Temporal sees it. */
@Component({
  selector: 'pp-workflow-panel',
  imports: [InstantPipe, LoadState],
  templateUrl: './workflow-panel.html',
  styleUrl: './workflow-panel.css',
  host: { class: 'stack tight', role: 'region', 'aria-label': 'Workflow' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class WorkflowPanel {
  private readonly open = inject(OpenBatch);

  protected readonly loaded = this.open.keepFresh(
    new Loaded(() => request('GET /batches/:id/workflow', { params: { id: this.open.id() } })),
  );

  protected readonly workflow = computed(() => {
    const [view, batch] = [this.loaded.value(), this.open.loaded.value()];
    if (!view || !batch) return null;

    return {
      ...view,
      ...STATES[view.state],
      doing: stepInWords(view, batch.status),
      reassurance: reassurance(view, isOpen(batch.status)),
      failure: view.step?.lastFailure ?? batch.failure,
      alarm: batch.task ? 'Chases the task' : 'Looks for the file',
    };
  });

  constructor() {
    reloadOn(ticking(REFRESH_MS), this.loaded);
  }
}
