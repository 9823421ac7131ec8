import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Entrance } from './entrance';

/** Where single sign-on ends in the tab that was opened to renew a sign-in. */
@Component({
  selector: 'pp-signed-in-page',
  imports: [Entrance],
  template: `
    <pp-entrance>
      <div class="stack tight">
        <h1>You are signed in</h1>
        <p class="muted">Close this tab, and carry on where you were.</p>
      </div>
    </pp-entrance>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SignedInPage {}
