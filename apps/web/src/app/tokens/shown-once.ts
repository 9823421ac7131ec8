import { CdkCopyToClipboard } from '@angular/cdk/clipboard';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Notices } from '../core/notices';

/** A secret that the server does not keep, with a button that copies it. */
@Component({
  selector: 'pp-shown-once',
  imports: [CdkCopyToClipboard],
  template: `
    <div class="grow">
      <p><ng-content /> It will not be shown again.</p>
      <code>{{ secret() }}</code>
    </div>
    <button
      type="button"
      class="button"
      [cdkCopyToClipboard]="secret()"
      (cdkCopyToClipboardCopied)="notices.done($event ? 'Copied.' : 'Select it to copy it.')"
    >
      Copy
    </button>
  `,
  styles: 'code { overflow-wrap: anywhere; }',
  host: { class: 'callout success row', role: 'status' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ShownOnce {
  readonly secret = input.required<string>();

  protected readonly notices = inject(Notices);
}
