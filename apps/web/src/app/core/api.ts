import { HttpClient, HttpEventType } from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { filter, firstValueFrom, map, type Observable, tap } from 'rxjs';
import { ApiError } from './api-error';
import { type AnyParts, type ApiRequest, sendJson, uncheckedRequest, urlOf } from './request';
import type { Answer, Bare, ExactParts, Parts, RouteKey } from './route-parts';

/** Every call rejects with an `ApiError`. One that meets an expired sign-in waits for a new one. */
@Injectable({ providedIn: 'root' })
export class Api {
  private readonly http = inject(HttpClient);
  private readonly injector = inject(Injector);
  private renewal: Promise<void> | null = null;

  call<Key extends Bare<RouteKey>>(key: Key): Promise<Answer<Key>>;
  call<Key extends RouteKey, Given extends Parts<Key>>(
    key: Key,
    parts: ExactParts<Given, Key>,
  ): Promise<Answer<Key>>;
  call(key: RouteKey, parts?: AnyParts): Promise<unknown> {
    return this.send(uncheckedRequest(key, parts));
  }

  send<Value>(sent: ApiRequest<Value>): Promise<Value> {
    return this.answerTo(sendJson(this.http, sent));
  }

  async download(sent: ApiRequest, name: string): Promise<File> {
    const content = await this.answerTo(this.http.get(urlOf(sent), { responseType: 'blob' }));
    return new File([content], name);
  }

  upload<Value>(
    sent: ApiRequest<Value>,
    file: File,
    onProgress?: (fraction: number) => void,
  ): Promise<Value> {
    const form = new FormData();
    for (const [name, value] of Object.entries(sent.fields ?? {})) form.append(name, value);
    form.append('file', file);

    const events = this.http.post<Value>(urlOf(sent), form, {
      observe: 'events',
      reportProgress: true,
    });

    return this.answerTo(
      events.pipe(
        tap((event) => {
          if (event.type !== HttpEventType.UploadProgress || !event.total) return;
          onProgress?.(event.loaded / event.total);
        }),
        filter((event) => event.type === HttpEventType.Response),
        map(({ body }) => body),
        filter((body) => body !== null),
      ),
    );
  }

  private async answerTo<Value>(call: Observable<Value>): Promise<Value> {
    for (;;) {
      try {
        return await firstValueFrom(call);
      } catch (error) {
        const failure = ApiError.from(error);
        if (failure.status !== 401) throw failure;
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
