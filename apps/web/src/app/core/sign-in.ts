import { HttpClient } from '@angular/common/http';
import { computed, inject, Injectable, signal } from '@angular/core';
import type { Role, Session } from '@preprocessor/contracts';
import { firstValueFrom } from 'rxjs';
import { Refusal } from './refusal';

/** Who is signed in, and to which organisation. */
@Injectable({ providedIn: 'root' })
export class SignIn {
  private readonly http = inject(HttpClient);
  private readonly session = signal<Session>({ user: null, demo: false, organisation: null });

  readonly user = computed(() => this.session().user);
  readonly demo = computed(() => this.session().demo);
  readonly organisation = computed(() => this.session().organisation);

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
      this.session.set(await firstValueFrom(this.http.get<Session>('/api/auth/session')));
    } catch (error) {
      this.failure.set(Refusal.from(error).message);
    }
  }

  async withPassword(username: string, password: string): Promise<void> {
    this.session.set(await this.post<Session>('login', { username, password }));
  }

  async asDemo(role: Role): Promise<void> {
    this.session.set(await this.post<Session>('demo', { role }));
  }

  /** Loads the page afresh, so that nothing of this person's is left in memory. */
  async signOut(): Promise<void> {
    await this.post('logout', {});
    location.assign('/sign-in');
  }

  private post<Answer>(route: string, body: object): Promise<Answer> {
    return firstValueFrom(this.http.post<Answer>(`/api/auth/${route}`, body));
  }
}
