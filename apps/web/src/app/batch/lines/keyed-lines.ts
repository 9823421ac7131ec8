import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { BatchDetail, KeyedLine } from '@preprocessor/contracts';
import { Amount } from '../../shared/display/amount';
import { DayPipe, QuantityPipe } from '../../shared/display/pipes';
import { TaxNamePipe } from '../../shared/display/tax-name';

/** A manual batch's lines, or another's adjustments. */
@Component({
  selector: 'pp-keyed-lines',
  imports: [Amount, DayPipe, QuantityPipe, TaxNamePipe],
  templateUrl: './keyed-lines.html',
  host: { class: 'table-panel' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class KeyedLines {
  readonly batch = input.required<BatchDetail>();
  readonly editable = input(false);
  readonly edit = output<KeyedLine>();
}
