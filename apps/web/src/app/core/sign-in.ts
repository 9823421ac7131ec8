import { HttpClient } from '@angular/common/http';
import { computed, inject, Injectable, signal } from '@angular/core';
import type { Role, Session } from '@preprocessor/contracts';
import { firstValueFrom } from 'rxjs';
import { ApiError } from './api-error';
import { type ApiRequest, request, sendJson } from './request';

/** Who is signed in, and to which organisation. */
@Injectable({ providedIn: 'root' })
export class SignIn {
  private readonly http = inject(HttpClient);
  private readonly session = signal<Session>({
    user: null,
    demo: false,
    singleSignOn: false,
    organisation: null,
  });

  readonly user = computed(() => this.session().user);
  readonly demo = computed(() => this.session().demo);
  readonly singleSignOn = computed(() => this.session().singleSignOn);
  readonly organisation = computed(() => this.session().organisation);
  readonly taxName = computed(() => this.organisation()?.taxName ?? 'Tax');

  /** This month, in the organisation's time zone. */
  readonly currentPeriod = computed(
    () => this.organisation()?.currentPeriod ?? new Date().toISOString().slice(0, 7),
  );

  /** Why the portal could not find out who is signed in. */
  readonly failure = signal<string | null>(null);

  hasRole(...roles: Role[]): boolean {
    return this.user()?.roles.some((role) => roles.includes(role)) ?? false;
  }

  async resume(): Promise<void> {
    try {
      this.session.set(await this.fetchSession());
    } catch (error) {
      this.failure.set(ApiError.from(error).message);
    }
  }

  /** Whether this same person has signed in again, as they may have in another tab. */
  async isRenewed(): Promise<boolean> {
    const session = await this.fetchSession();
    const renewed = session.user !== null && session.user.id === this.user()?.id;

    if (renewed) this.session.set(session);
    return renewed;
  }

  async withPassword(username: string, password: string): Promise<void> {
    this.session.set(
      await this.send(request('POST /auth/login', { body: { username, password } })),
    );
  }

  async asDemo(role: Role): Promise<void> {
    this.session.set(await this.send(request('POST /auth/demo', { body: { role } })));
  }

  /** Loads the page afresh, so that nothing of this person's is left in memory. */
  async signOut(): Promise<void> {
    await this.send(request('POST /auth/logout'));
    location.assign('/sign-in');
  }

  private fetchSession(): Promise<Session> {
    return this.send(request('GET /auth/session'));
  }

  /** Bypasses `Api`, which would answer a wrong password by asking to sign in again. */
  private send<Value>(sent: ApiRequest<Value>): Promise<Value> {
    return firstValueFrom(sendJson(this.http, sent));
  }
}
