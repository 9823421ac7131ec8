import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { ChargeDetail, Step, Working } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { Amount } from '../shared/display/amount';
import { QuantityPipe } from '../shared/display/pipes';

const POOL_NOTES: Partial<Record<Step['kind'], string>> = {
  share:
    'The month’s usage of everything in this pool is priced together, then shared out by usage.',
  posted: 'The whole month is priced afresh, and what earlier batches posted comes off.',
};

@Component({
  selector: 'pp-charge-working',
  imports: [Amount, QuantityPipe],
  templateUrl: './charge-working.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeWorking {
  readonly charge = input.required<ChargeDetail>();

  protected readonly open = inject(OpenBatch);

  protected labelOf({ label }: Step, { steps }: Working): string {
    if (label === 'Revenue') return this.open.revenueLabel();

    const shared = steps.some(({ kind }) => kind === 'share');
    return shared && label === 'Usage' ? 'Usage of the whole pool' : label;
  }

  /** Says why the working starts from more usage than this charge has. */
  protected noteOn({ steps }: Working): string {
    if (this.charge().kind === 'reversal') return '';

    // Days and customers have shares too. Only a pool's is a share of usage that was priced.
    const kinds = new Set(steps.map(({ kind }) => kind));
    if (!kinds.has('usage')) kinds.delete('share');

    return [...kinds].flatMap((kind) => POOL_NOTES[kind] ?? []).join(' ');
  }
}
