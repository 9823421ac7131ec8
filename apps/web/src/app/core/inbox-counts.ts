import { inject, Injectable } from '@angular/core';
import { onBatchChange } from './live-updates';
import { Loaded } from './loaded';
import { request } from './request';
import { SignIn } from './sign-in';

/** How many tasks and notices wait for this person, kept live. */
@Injectable({ providedIn: 'root' })
export class InboxCounts {
  private readonly signIn = inject(SignIn);
  private readonly loaded = new Loaded(() => (this.signIn.user() ? request('GET /counts') : null));

  readonly value = this.loaded.value;
  readonly reload = () => this.loaded.reload();

  constructor() {
    onBatchChange(() => void this.reload());
  }
}
