import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { OpenBatch } from '../open-batch';

/** Services that are already set up and may be what was meant, so that none is created twice. */
@Component({
  selector: 'pp-near-matches',
  templateUrl: './near-matches.html',
  styles: 'section { max-height: 200px; overflow: auto } .row { padding-block: 2px }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NearMatches {
  /** Null for all of the batch's unknown services. */
  readonly identifier = input.required<string | null>();
  readonly chosen = output<{ identifier: string; service: string }>();

  protected readonly open = inject(OpenBatch);

  protected readonly matches = this.open.keepFresh(
    new Loaded(() =>
      request('GET /batches/:id/near-matches', {
        params: { id: this.open.id() },
        query: { identifier: this.identifier() },
      }),
    ),
  );
}
