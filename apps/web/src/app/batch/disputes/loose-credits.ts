import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { LooseCredit } from '@preprocessor/contracts';
import { Amount } from '../../shared/display/amount';
import { CountPipe } from '../../shared/display/pipes';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { OpenBatch } from '../open-batch';
import { Disputing } from './disputing';
import { describeDispute, matchCredit } from './match-credit';
import { chargeName } from './subjects';

/** The batch's credits that could settle a dispute. Those with no likely one are folded away. */
@Component({
  selector: 'pp-loose-credits',
  imports: [Amount, CountPipe, FormError, RouterLink],
  templateUrl: './loose-credits.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LooseCredits {
  private readonly open = inject(OpenBatch);

  protected readonly disputing = inject(Disputing);
  protected readonly describe = describeDispute;
  protected readonly submission = new Submission();
  protected readonly unfolded = signal(false);

  protected readonly shown = computed(() =>
    this.disputing
      .looseCredits()
      .map((credit) => ({
        credit,
        name: chargeName(credit),
        proposal: credit.matches.find(({ proposed }) => proposed),
      }))
      .filter(({ proposal }) => this.unfolded() || proposal),
  );
  protected readonly folded = computed(
    () => this.disputing.looseCredits().length - this.shown().length,
  );

  protected async confirm(
    click: MouseEvent,
    credit: LooseCredit,
    { dispute, amount }: LooseCredit['matches'][number],
  ): Promise<void> {
    // The second half of a double click could land on the next proposal.
    if (click.detail > 1) return;

    await this.submission.run(
      async () => {
        await matchCredit(this.open, credit, { dispute: dispute.id, amount });
        await this.disputing.loaded.reload();
      },
      { onStale: this.open.reload },
    );
  }
}
