import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Line } from '@preprocessor/contracts';
import { decimal } from '@preprocessor/pricing';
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
import { Disputing } from '../disputes/disputing';
import { lineSubject } from '../disputes/subjects';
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
    RouterLink,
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
  protected readonly disputing = inject(Disputing);
  protected readonly icon = Ellipsis;
  protected readonly lines = this.open.keepFresh(
    new PagedList(() =>
      request('GET /batches/:id/lines', { params: { id: this.open.id() }, query: this.query() }),
    ),
  );

  protected readonly rows = computed(() =>
    this.lines.items().map((line, index, all) => {
      const values = { ...line, ...line.change?.corrected };
      const excluded = line.change !== null && line.change.action !== 'correct';
      const dispute = this.disputing.disputes().find((each) => each.line?.id === line.id);

      return {
        line,
        values,
        excluded,
        dispute,
        change: describeChange(line, this.signIn.taxName()),
        changeable:
          this.open.canChangeLines() &&
          line.file !== null &&
          line.change?.action !== 'exclude-service',
        disputable:
          this.disputing.allowed() && !excluded && !dispute && decimal(values.amount).gt(0),
        startsFile: index === 0 || sourceOf(line) !== sourceOf(all[index - 1]),
      };
    }),
  );

  protected dispute(line: Line): Promise<void> {
    return this.disputing.ask([lineSubject(line)]);
  }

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
