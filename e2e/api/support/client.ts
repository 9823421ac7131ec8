export const PASSWORD = 'a password for tests';

/** One person's use of the API. `send` gives any answer, and the others insist on success. */
export class Client {
  id = '';

  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  static async signIn(url: string, username: string, password = PASSWORD) {
    const { status, headers, body } = await new Client(url).send('POST', '/auth/login', {
      username,
      password,
    });
    expect(status).toBe(200);

    const client = new Client(url, { Cookie: headers.get('Set-Cookie').split(';')[0] });
    client.id = body.user.id;
    return client;
  }

  async send(method: string, path: string, body?, headers = {}) {
    const raw = body === undefined || body instanceof FormData || typeof body === 'string';
    const type =
      body === undefined || body instanceof FormData ? {} : { 'Content-Type': 'application/json' };

    const response = await fetch(`${this.url}/api${path}`, {
      method,
      headers: { ...type, ...this.headers, ...headers },
      body: raw ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('Content-Type')?.includes('json');

    const { status } = response;
    return {
      status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(`${bytes}`) : `${bytes}`,
    };
  }

  async call(method: string, path: string, body?, headers?) {
    const answer = await this.send(method, path, body, headers);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${answer.bytes}`);
    return answer.body;
  }

  get = (path: string) => this.call('GET', path);
  post = (path: string, body = {}) => this.call('POST', path, body);
  patch = (path: string, body) => this.call('PATCH', path, body);
  list = async (path: string) => (await this.get(path)).items;

  /** Changes a set-up record as it now stands. */
  async change(path: string, changes) {
    return this.patch(path, { revision: (await this.get(path)).revision, ...changes });
  }
}

export function fileOf(content: string | Buffer, name = 'charges.csv') {
  const form = new FormData();
  form.set('file', new Blob([content]), name);
  return form;
}
