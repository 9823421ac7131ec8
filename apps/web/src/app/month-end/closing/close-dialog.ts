import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { Board, BoardRow } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { SignIn } from '../../core/sign-in';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { Amount } from '../../shared/display/amount';
import { CountPipe, DayPipe, PeriodPipe } from '../../shared/display/pipes';
import { Submission } from '../../shared/forms/submission';
import { AccrueButton } from '../board/accrue-button';
import { BoardBatch } from '../board/board-batch';
import { StartButton } from '../board/start-button';
import { OpenMonth } from '../open-month';
import { Remedies } from './remedies';

/** Lists what stands in the way, as it changes, and offers the close once nothing does. */
@Component({
  selector: 'pp-close-dialog',
  imports: [
    AccrueButton,
    Amount,
    BoardBatch,
    CountPipe,
    DayPipe,
    DialogFrame,
    PeriodPipe,
    StartButton,
  ],
  templateUrl: './close-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CloseDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);

  protected readonly month = inject(OpenMonth);
  protected readonly remedies = inject(Remedies);
  protected readonly signIn = inject(SignIn);
  protected readonly submission = new Submission();

  protected readonly obstacles = computed(() => {
    const { obstacles = [], rows = [] } = this.month.board.value() ?? {};

    return obstacles.flatMap(({ batchType, batch }) =>
      rows
        .filter((row) => row.batchType === batchType)
        .map((row) => ({ row, batch: row.batches.find(({ id }) => id === batch?.id) })),
    );
  });

  protected readonly waived = computed(() => this.namesOf('waived'));
  protected readonly accrued = computed(() => this.namesOf('accrued'));

  /** Earlier months' bills, whose cost would drop out of the books unless they are accrued again. */
  protected readonly stillMissing = computed(() =>
    this.month.board
      .value()
      ?.rows.flatMap((row) =>
        row.accruable.flatMap((period) => (period === this.month.period() ? [] : { row, period })),
      ),
  );

  protected readonly earlierOpen = computed(() =>
    this.month.board.value()?.earlierOpen.map(periodName).join(', '),
  );

  protected async close({ period }: Board): Promise<void> {
    const action = () =>
      this.month.change(this.api.call('POST /periods/:period/close', { params: { period } }));
    if (await this.submission.run(action)) this.dialog.close();
  }

  private namesOf(wanted: BoardRow['state']): string | undefined {
    return this.month.board
      .value()
      ?.rows.flatMap(({ state, name }) => (state === wanted ? name : []))
      .join(', ');
  }
}
