import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Submission } from './submission';

@Component({
  selector: 'pp-form-error',
  template: `
    @if (of().error(); as error) {
      <p class="callout danger" role="alert">{{ error }}</p>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FormError {
  readonly of = input.required<Submission>();
}
