import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { FieldChange } from '@preprocessor/contracts';

/** An event's values before and after. A long list is folded away. */
@Component({
  selector: 'pp-audit-changes',
  imports: [NgTemplateOutlet],
  templateUrl: './audit-changes.html',
  styleUrl: './audit-changes.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AuditChanges {
  readonly changes = input.required<FieldChange[]>();
}
