import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { FieldChange } from '@preprocessor/contracts';

/** Values before and after. A long list is folded away. */
@Component({
  selector: 'pp-field-changes',
  imports: [NgTemplateOutlet],
  templateUrl: './field-changes.html',
  styleUrl: './field-changes.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FieldChanges {
  readonly changes = input.required<FieldChange[]>();

  /** The values before still apply, so they are not struck out. */
  readonly held = input(false);
}
