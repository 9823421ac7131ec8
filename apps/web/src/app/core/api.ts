import { HttpClient, HttpEventType } from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { filter, firstValueFrom, map, type Observable, tap } from 'rxjs';
import { Refusal } from './refusal';

/** Values that are null, undefined or empty are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

export interface UploadOptions {
  query?: Query;
  /** Text fields, sent before the file. */
  fields?: Record<string, string>;
  onProgress?: (fraction: number) => void;
}

export function apiUrl(path: string, query: Query = {}): string {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== null && value !== undefined && value !== '') search.set(name, String(value));
  }

  const text = search.toString();
  return text ? `/api${path}?${text}` : `/api${path}`;
}

/** Every call rejects with a `Refusal`. One that meets an expired sign-in waits for a new one. */
@Injectable({ providedIn: 'root' })
export class Api {
  private readonly http = inject(HttpClient);
  private readonly injector = inject(Injector);
  private renewal: Promise<void> | null = null;

  get<Answer>(path: string, query?: Query): Promise<Answer> {
    return this.send(this.http.get<Answer>(apiUrl(path, query)));
  }

  post<Answer>(path: string, body: object = {}, headers?: Record<string, string>): Promise<Answer> {
    return this.send(this.http.post<Answer>(apiUrl(path), body, { headers }));
  }

  patch<Answer>(path: string, body: object): Promise<Answer> {
    return this.send(this.http.patch<Answer>(apiUrl(path), body));
  }

  put<Answer>(path: string, body: object): Promise<Answer> {
    return this.send(this.http.put<Answer>(apiUrl(path), body));
  }

  async delete(path: string): Promise<void> {
    await this.send(this.http.delete(apiUrl(path)));
  }

  async download(path: string, name: string): Promise<File> {
    return new File([await this.send(this.http.get(apiUrl(path), { responseType: 'blob' }))], name);
  }

  upload<Answer>(path: string, file: File, options: UploadOptions = {}): Promise<Answer> {
    const form = new FormData();
    for (const [name, value] of Object.entries(options.fields ?? {})) form.append(name, value);
    form.append('file', file);

    const events = this.http.post<Answer>(apiUrl(path, options.query), form, {
      observe: 'events',
      reportProgress: true,
    });

    return this.send(
      events.pipe(
        tap((event) => {
          if (event.type !== HttpEventType.UploadProgress || !event.total) return;
          options.onProgress?.(event.loaded / event.total);
        }),
        filter((event) => event.type === HttpEventType.Response),
        map(({ body }) => body),
        filter((body) => body !== null),
      ),
    );
  }

  private async send<Answer>(request: Observable<Answer>): Promise<Answer> {
    for (;;) {
      try {
        return await firstValueFrom(request);
      } catch (error) {
        const refusal = Refusal.from(error);
        if (refusal.status !== 401) throw refusal;
      }

      this.renewal ??= this.renewSignIn().finally(() => (this.renewal = null));
      await this.renewal;
    }
  }

  private async renewSignIn(): Promise<void> {
    const { askToSignInAgain } = await import('../sign-in/sign-in-again');
    await askToSignInAgain(this.injector);
  }
}
