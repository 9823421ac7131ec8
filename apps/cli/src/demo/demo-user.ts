import {
  type BatchDetail,
  batchDetailSchema,
  batchSchema,
  pageOf,
  problemDetailsSchema,
  type Role,
} from '@preprocessor/contracts';
import type { BodyOf, ParamsOf, QueryOf, Routes } from '@preprocessor/contracts/routes';
import { z } from 'zod';

export interface DemoFile {
  name: string;
  content: string;
}

type Key = keyof Routes;

/** The paths that take a POST, such as `/customers`. */
type Addable = Key extends infer Each ? (Each extends `POST ${infer Path}` ? Path : never) : never;

interface Sent<Of extends Key> {
  params?: ParamsOf<Routes[Of]>;
  query?: QueryOf<Routes[Of]>;
  body?: BodyOf<Routes[Of]> | FormData;
}

/** One of the demo's accounts, using the same API as the portal. */
export class DemoUser {
  private constructor(
    private readonly url: string,
    private readonly cookie: string,
  ) {}

  static async signIn(url: string, role: Role): Promise<DemoUser> {
    const { headers } = await new DemoUser(url, '').request('POST /auth/demo', { body: { role } });
    return new DemoUser(url, headers.get('Set-Cookie')?.split(';')[0] ?? '');
  }

  /** For a route that answers with a batch. */
  async batch<Of extends Key>(key: Of, sent: Sent<Of>): Promise<BatchDetail> {
    return this.read(batchDetailSchema, key, sent);
  }

  async read<Answer, Of extends Key>(
    answer: z.ZodType<Answer>,
    key: Of,
    sent: Sent<Of>,
  ): Promise<Answer> {
    return answer.parse(await (await this.request(key, sent)).json());
  }

  async firstBatch(
    batchType: string,
    period: string,
    { accrual = false } = {},
  ): Promise<BatchDetail | undefined> {
    const { items } = await this.read(pageOf(batchSchema), 'GET /batches', {
      query: { batchType, period },
    });
    const oldest = items.findLast(({ input }) => (input === 'accrual') === accrual);

    return oldest && this.batch('GET /batches/:id', { params: { id: oldest.id } });
  }

  /** Takes the refusal named to mean that it is done, so that a load that was cut off can run again. */
  async ensure<Of extends Key>(doneAlready: string, key: Of, sent: Sent<Of>): Promise<void> {
    await this.request(key, sent).catch((error: unknown) => {
      if (!(error instanceof Error && error.cause === doneAlready)) throw error;
    });
  }

  async add<Path extends Addable>(
    path: Path,
    ...records: BodyOf<Routes[`POST ${Path}`]>[]
  ): Promise<void> {
    for (const body of records) await this.ensure('already-exists', `POST ${path}`, { body });
  }

  upload(
    kind: 'files' | 'attachments',
    id: string,
    { name, content }: DemoFile,
  ): Promise<BatchDetail> {
    const body = new FormData();
    body.set('file', new Blob([content]), name);
    return this.batch(`POST /batches/:id/${kind}`, { params: { id }, body });
  }

  async request<Of extends Key>(key: Of, { params, query, body }: Sent<Of>) {
    const parts = new Map(Object.entries(params ?? {}));
    const search = new URLSearchParams(
      Object.entries(query ?? {}).map(([name, value]): [string, string] => [name, String(value)]),
    );
    const [method = '', path = ''] = key
      .replace(/:(\w+)/g, (_, name: string) => String(parts.get(name)))
      .split(' ');

    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${this.url}/api${path}?${search.toString()}`, {
      method,
      headers: {
        Cookie: this.cookie,
        ...(isJson && { 'Content-Type': 'application/json' }),
      },
      body: body instanceof FormData ? body : JSON.stringify(body),
    });
    if (response.ok) return response;

    const { code, detail } = problemDetailsSchema.parse(await response.json());
    throw new Error(`The demo could not ${method} ${path}: ${detail}`, { cause: code });
  }
}
