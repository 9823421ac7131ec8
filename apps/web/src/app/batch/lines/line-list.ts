import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Line } from '@preprocessor/contracts';
import { Ellipsis } from 'lucide';
import { request } from '../../core/request';
import type { UrlQuery } from '../../core/route-parts';
import { SignIn } from '../../core/sign-in';
import { Amount } from '../../shared/display/amount';
import { EmptyState } from '../../shared/display/empty-state';
import { Icon } from '../../shared/display/icon';
import { LoadState } from '../../shared/display/load-state';
import { DayPipe, QuantityPipe } from '../../shared/display/pipes';
import { PagedList } from '../../shared/lists/paged-list';
import { Pager } from '../../shared/lists/pager';
import { OpenBatch } from '../open-batch';
import { CorrectLineDialog } from './correct-line-dialog';
import { describeChange } from './describe-change';

const sourceOf = (line?: Line) => line?.file?.id ?? line?.revision;

/** Lines with their file and row. A corrected line shows its new values, then what was read. */
@Component({
  selector: 'pp-line-list',
  imports: [
    Amount,
    CdkMenu,
    CdkMenuItem,
    CdkMenuTrigger,
    DayPipe,
    EmptyState,
    Icon,
    LoadState,
    Pager,
    QuantityPipe,
  ],
  templateUrl: './line-list.html',
  styleUrl: './line-list.css',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LineList {
  private readonly signIn = inject(SignIn);

  readonly query = input.required<UrlQuery<'GET /batches/:id/lines'>>();

  /** The batch that has the lines' files, where that is not the open one. */
  readonly owner = input<string | null>();

  protected readonly open = inject(OpenBatch);
  protected readonly icon = Ellipsis;
  protected readonly lines = this.open.keepFresh(
    new PagedList(() =>
      request('GET /batches/:id/lines', { params: { id: this.open.id() }, query: this.query() }),
    ),
  );

  protected readonly rows = computed(() =>
    this.lines.items().map((line, index, all) => ({
      line,
      values: { ...line, ...line.change?.corrected },
      change: describeChange(line, this.signIn.taxName()),
      excluded: line.change !== null && line.change.action !== 'correct',
      startsFile: index === 0 || sourceOf(line) !== sourceOf(all[index - 1]),
    })),
  );

  protected correct(line: Line): Promise<void> {
    return this.open.openDialog(CorrectLineDialog, line);
  }

  protected exclude({ id, row }: Line): Promise<void> {
    return this.open.postWithReason('POST /batches/:id/lines/:lineId/exclude', {
      params: { lineId: id },
      heading: `Exclude row ${row}?`,
      message:
        'It was still billed to us, so it stays in the cost as unrecovered, and earns nothing.',
      action: 'Exclude line',
    });
  }
}
