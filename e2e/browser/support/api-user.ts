import { type APIRequestContext, type APIResponse, expect, request } from '@playwright/test';
import type { BatchDetail, BatchStatus } from '@preprocessor/contracts';

export const PASSWORD = 'a password for tests';

export interface TextFile {
  name: string;
  text: string;
}

export const asUpload = ({ name, text }: TextFile) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(text),
});

/** Does through the API what a test needs done but is not about. Any refusal fails the test. */
export class ApiUser {
  private constructor(
    readonly username: string,
    private readonly http: APIRequestContext,
  ) {}

  static async signIn(baseURL: string, username: string, password: string) {
    const user = new ApiUser(username, await request.newContext({ baseURL }));
    await user.post('/auth/login', { username, password });
    return user;
  }

  async cookies() {
    return (await this.http.storageState()).cookies;
  }

  async get<Answer>(path: string) {
    return read<Answer>(await this.http.get(`/api${path}`));
  }

  async post<Answer>(path: string, data: object = {}) {
    return read<Answer>(await this.http.post(`/api${path}`, { data }));
  }

  async patch<Answer>(path: string, data: object) {
    return read<Answer>(await this.http.patch(`/api${path}`, { data }));
  }

  async upload(path: string, file: TextFile) {
    return read(await this.http.post(`/api${path}`, { multipart: { file: asUpload(file) } }));
  }

  async batchIn(status: BatchStatus, id: string) {
    const fetch = () => this.get<BatchDetail>(`/batches/${id}`);
    await expect
      .poll(async () => (await fetch()).status, { intervals: [50, 50, 100] })
      .toBe(status);
    return fetch();
  }
}

async function read<Answer>(response: APIResponse): Promise<Answer> {
  expect(response.ok(), `${response.url()}: ${await response.text()}`).toBe(true);
  return response.json();
}
