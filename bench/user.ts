import { batchDetailSchema, type BatchDetail, type BatchStatus } from '@preprocessor/contracts';
import { createReadStream, statSync } from 'node:fs';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

/** One signed-in person, who learns of changes from the event stream as the portal does. */
export class User {
  private constructor(
    private readonly url: string,
    private readonly cookie: string,
  ) {}

  static async signIn(url: string, username: string, password: string): Promise<User> {
    const { headers } = await new User(url, '').send('POST', '/auth/login', { username, password });
    return new User(url, headers.get('Set-Cookie')?.split(';')[0] ?? '');
  }

  async call(method: string, path: string, body?: object): Promise<unknown> {
    return (await this.send(method, path, body)).json();
  }

  async batch(method: string, path: string, body?: object): Promise<BatchDetail> {
    return batchDetailSchema.parse(await this.call(method, path, body));
  }

  decide(action: string, { task, revision }: BatchDetail): Promise<BatchDetail> {
    return this.batch('POST', `/tasks/${task?.id ?? ''}/${action}`, {
      revision,
      acknowledgeWarnings: true,
    });
  }

  async until(status: BatchStatus, { id }: { id: string }): Promise<BatchDetail> {
    const events = (await this.send('GET', '/events')).body?.getReader();

    for (;;) {
      const batch = await this.batch('GET', `/batches/${id}`);
      if (batch.status === 'needs-attention') throw new Error(batch.failure ?? 'The batch failed.');
      if (batch.status === status) return events?.cancel().then(() => batch) ?? batch;

      await events?.read();
    }
  }

  /** Streams from disk, which `fetch` would first gather in memory. */
  upload(path: string, file: string): Promise<unknown> {
    const head =
      '--bench\r\nContent-Disposition: form-data; name="file"; filename="usage.csv"\r\n\r\n';
    const tail = '\r\n--bench--\r\n';
    const headers = {
      Cookie: this.cookie,
      'Content-Type': 'multipart/form-data; boundary=bench',
      'Content-Length': head.length + statSync(file).size + tail.length,
    };

    async function* body() {
      yield head;
      yield* createReadStream(file, { highWaterMark: 1024 * 1024 });
      yield tail;
    }

    return new Promise((resolve, reject) => {
      const sending = request(`${this.url}/api${path}`, { method: 'POST', headers }, (response) => {
        const failed = (answer: unknown) => reject(new Error(`${path}: ${JSON.stringify(answer)}`));
        json(response).then((response.statusCode ?? 500) < 300 ? resolve : failed, reject);
      });
      pipeline(body, sending).catch(reject);
    });
  }

  private async send(method: string, path: string, body?: object) {
    const headers = { Cookie: this.cookie, 'Content-Type': 'application/json' };
    const response = await fetch(`${this.url}/api${path}`, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });

    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response;
  }
}
