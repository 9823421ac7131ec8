import { inject, signal } from '@angular/core';
import { Api, type UploadOptions } from '../../core/api';
import { Refusal } from '../../core/refusal';

/** Uploads files one after another, keeping the progress and error that `pp-file-drop` shows. */
export class FileUpload {
  private readonly api = inject(Api);
  private queue: Promise<unknown> = Promise.resolve();

  readonly progress = signal<{ name: string; fraction: number } | null>(null);
  readonly error = signal<string | null>(null);

  /** Resolves to the answer, or to null if the file was refused. */
  send<Answer>(path: string, file: File, options: UploadOptions = {}): Promise<Answer | null> {
    this.error.set(null);

    const answer = this.queue.then(() => this.sendNow<Answer>(path, file, options));
    this.queue = answer;
    return answer;
  }

  private async sendNow<Answer>(path: string, file: File, options: UploadOptions) {
    const onProgress = (fraction: number) => {
      this.progress.set({ name: file.name, fraction });
    };

    onProgress(0);
    try {
      return await this.api.upload<Answer>(path, file, { ...options, onProgress });
    } catch (error) {
      this.error.set(`${file.name}: ${Refusal.from(error).message}`);
      return null;
    } finally {
      this.progress.set(null);
    }
  }
}
