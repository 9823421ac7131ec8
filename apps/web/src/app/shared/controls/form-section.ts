import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** One titled card of a form. Content marked `actions` stands beside the title. */
@Component({
  selector: 'pp-form-section',
  templateUrl: './form-section.html',
  host: { class: 'card', role: 'group', '[attr.aria-label]': 'heading()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FormSection {
  readonly heading = input.required<string>();
  readonly about = input<string>();
}
