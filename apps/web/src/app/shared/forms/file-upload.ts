import { inject, signal } from '@angular/core';
import { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';
import type { ApiRequest } from '../../core/request';

/** Uploads files one after another, keeping the progress and error that `pp-file-drop` shows. */
export class FileUpload {
  private readonly api = inject(Api);
  private queue: Promise<unknown> = Promise.resolve();

  readonly progress = signal<{ name: string; fraction: number } | null>(null);
  readonly error = signal<string | null>(null);

  /** Resolves to the answer, or to null if the file was refused. */
  send<Value>(sent: ApiRequest<Value>, file: File): Promise<Value | null> {
    this.error.set(null);

    const answer = this.queue.then(() => this.sendNow(sent, file));
    this.queue = answer;
    return answer;
  }

  private async sendNow<Value>(sent: ApiRequest<Value>, file: File) {
    const onProgress = (fraction: number) => {
      this.progress.set({ name: file.name, fraction });
    };

    onProgress(0);
    try {
      return await this.api.upload(sent, file, onProgress);
    } catch (error) {
      this.error.set(`${file.name}: ${ApiError.from(error).message}`);
      return null;
    } finally {
      this.progress.set(null);
    }
  }
}
