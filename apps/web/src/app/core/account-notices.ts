import { computed, inject, Injectable } from '@angular/core';
import { Api } from './api';
import { Loaded } from './loaded';
import { request } from './request';
import { SignIn } from './sign-in';

/** What has been done to this person's password and tokens, the newest first. */
@Injectable({ providedIn: 'root' })
export class AccountNotices {
  private readonly api = inject(Api);
  private readonly signIn = inject(SignIn);
  private readonly loaded = new Loaded(() =>
    this.signIn.user() ? request('GET /account-notices') : null,
  );

  readonly all = computed(() => this.loaded.value()?.items ?? []);
  readonly unread = computed(() => this.all().filter(({ read }) => !read));
  readonly reload = () => this.loaded.reload();

  async markRead(): Promise<void> {
    await this.api.call('POST /account-notices/read', {
      body: { upTo: this.all()[0]?.id ?? null },
    });
    await this.reload();
  }
}
