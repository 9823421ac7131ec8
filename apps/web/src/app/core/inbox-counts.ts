import { inject, Injectable } from '@angular/core';
import type { Counts } from '@preprocessor/contracts';
import { onBatchChange } from './live-updates';
import { Loaded } from './loaded';
import { SignIn } from './sign-in';

/** How many tasks and notices wait for this person, kept live. */
@Injectable({ providedIn: 'root' })
export class InboxCounts {
  private readonly signIn = inject(SignIn);
  private readonly loaded = new Loaded<Counts>(() => (this.signIn.user() ? '/counts' : null));

  readonly value = this.loaded.value;
  readonly reload = () => this.loaded.reload();

  constructor() {
    onBatchChange(() => void this.reload());
  }
}
