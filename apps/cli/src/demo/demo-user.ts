import {
  batchDetailSchema,
  batchSchema,
  pageOf,
  problemDetailsSchema,
  type BatchDetail,
  type Role,
} from '@preprocessor/contracts';

export interface DemoFile {
  name: string;
  content: string;
}

/** One of the demo's accounts, using the same API as the portal. */
export class DemoUser {
  private constructor(
    private readonly url: string,
    private readonly cookie: string,
  ) {}

  static async signIn(url: string, role: Role): Promise<DemoUser> {
    const { headers } = await new DemoUser(url, '').request('POST', '/auth/demo', { role });
    return new DemoUser(url, headers.get('Set-Cookie')?.split(';')[0] ?? '');
  }

  /** For a route that answers with a batch. */
  async batch(method: string, path: string, body?: object): Promise<BatchDetail> {
    const response = await this.request(method, path, body);
    return batchDetailSchema.parse(await response.json());
  }

  async firstBatch(batchType: string, period: string): Promise<BatchDetail | undefined> {
    const response = await this.request('GET', `/batches?batchType=${batchType}&period=${period}`);
    const oldest = pageOf(batchSchema)
      .parse(await response.json())
      .items.at(-1);

    return oldest && this.batch('GET', `/batches/${oldest.id}`);
  }

  /** Takes the refusal named to mean that it is done, so that a load that was cut off can run again. */
  async ensure(doneAlready: string, path: string, body?: object): Promise<void> {
    await this.request('POST', path, body).catch((error: unknown) => {
      if (!(error instanceof Error && error.cause === doneAlready)) throw error;
    });
  }

  async add(path: string, ...records: object[]): Promise<void> {
    for (const record of records) await this.ensure('already-exists', path, record);
  }

  upload(path: string, { name, content }: DemoFile): Promise<BatchDetail> {
    const form = new FormData();
    form.set('file', new Blob([content]), name);
    return this.batch('POST', path, form);
  }

  async request(method: string, path: string, body?: object) {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${this.url}/api${path}`, {
      method,
      headers: {
        Cookie: this.cookie,
        ...(isJson && { 'Content-Type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    if (response.ok) return response;

    const { code, detail } = problemDetailsSchema.parse(await response.json());
    throw new Error(`The demo could not ${method} ${path}: ${detail}`, { cause: code });
  }
}
