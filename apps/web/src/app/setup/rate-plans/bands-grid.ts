import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { QuantityPipe } from '../../shared/display/pipes';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { watched } from '../../shared/controls/form-values';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import type { VersionForm } from './version-form';

/** A band has only an upper bound, and the last has none (billing rule 6). */
@Component({
  selector: 'pp-bands-grid',
  imports: [AddRow, AmountInput, Field, QuantityPipe, ReactiveFormsModule, RemoveRow],
  templateUrl: './bands-grid.html',
  styleUrl: '../../shared/controls/grid-rows.css',
  host: { class: 'stack tight', '[style.--tracks]': '"84px 1fr 1fr 1fr 32px"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BandsGrid {
  readonly bands = input.required<VersionForm['controls']['bands']>();

  protected readonly typed = watched(this.bands);

  protected remove(index: number): void {
    this.bands().drop(index);
    this.bands().at(-1).controls.upTo.reset();
  }
}
