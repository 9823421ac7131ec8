import { insertUser, startProduct, type Product } from '@preprocessor/test-rig';
import { Client, fileOf, PASSWORD } from './client';
import { eventually } from './eventually';
import { runSql } from './run-sql';
import { whileWorking, WORKING } from './while-working';

/** From the rig's Jest environment. */
declare const borrowProduct: () => Promise<Product>;

/** A running product with one person in each role, and the moves that they make on a batch. */
export class Office {
  product: Product;
  admin: Client;
  keyer: Client;
  reviewer: Client;
  supervisor: Client;

  /** With no settings, it borrows the product that this worker's spec files use in turn. */
  async open(settings?) {
    const product = await (settings ? startProduct(settings) : borrowProduct());

    await this.staff(product, async (username) => {
      const user = { username, name: username, password: PASSWORD, roles: [username] };
      await insertUser(product.databaseUrl, user);
      return Client.signIn(product.url, username);
    });
  }

  /** Sets up the people and customers of an empty installation. */
  async staff(product, hire = (username: string) => this.hire(username)) {
    this.product = product;
    this.admin = await Client.signIn(this.product.url, 'admin', this.product.adminPassword);

    this.keyer = await hire('keyer');
    this.reviewer = await hire('reviewer');
    this.supervisor = await hire('supervisor');

    for (const code of ['METRO', 'REGIONAL', 'TRAMS']) {
      await this.admin.post('/customers', { code, name: `${code} customer` });
    }
  }

  async hire(username: string, roles = [username]) {
    await this.admin.post('/users', { username, name: username, password: PASSWORD, roles });
    return Client.signIn(this.product.url, username);
  }

  /** Goes behind the product's back, to look at or to damage what it has stored. */
  sql = (text: string, values = []) => runSql(this.product.databaseUrl, text, values);

  read = ({ id }) => this.keyer.get(`/batches/${id}`);

  /** The batch once its workflow has nothing more to do. */
  settled = (batch) =>
    eventually(
      () => whileWorking(this.product?.databaseUrl, batch.id).then(() => this.read(batch)),
      ({ status }) => !WORKING.includes(status),
    );

  start = (batchType: string, period: string) => this.keyer.post('/batches', { batchType, period });

  async upload(batchType: string, period: string, content: string | Buffer) {
    const batch = await this.start(batchType, period);
    return this.settled(await this.keyer.post(`/batches/${batch.id}/files`, fileOf(content)));
  }

  async key(batch, edit) {
    const { revision } = await this.read(batch);
    return this.keyer.patch(`/batches/${batch.id}`, { revision, ...edit });
  }

  /** Any of a keyer's edits, on the batch as it now stands. */
  async edit(batch, path: string, body = {}) {
    const { revision } = await this.read(batch);
    return this.keyer.post(`/batches/${batch.id}/${path}`, { revision, ...body });
  }

  /** Decides the task on the batch as it was last seen, and gives whatever answer comes. */
  attempt = (person: Client, action: string, { task, revision }, more = {}) =>
    person.send('POST', `/tasks/${task.id}/${action}`, {
      revision,
      acknowledgeWarnings: true,
      ...more,
    });

  async decide(person: Client, action: string, batch, more = {}) {
    const { status, body } = await this.attempt(person, action, await this.read(batch), more);
    if (status !== 200) throw new Error(`Could not ${action}: ${JSON.stringify(body)}`);
    return this.settled(batch);
  }

  submit = (batch) => this.decide(this.keyer, 'submit', batch);
  approve = (batch, person = this.reviewer) => this.decide(person, 'approve', batch);

  async finalise(batch) {
    const finalised = await this.approve(await this.submit(batch));
    expect(finalised.status).toBe('finalised');
    return finalised;
  }

  reverse = ({ id }) =>
    this.supervisor.post(`/batches/${id}/reverse`, { reason: 'Billed in error' });

  problems = ({ id }) => this.keyer.list(`/batches/${id}/problems`);
  charges = ({ id }) => this.keyer.list(`/batches/${id}/charges`);
  history = ({ id }) => this.keyer.list(`/batches/${id}/history`);

  async messages(batch, code: string) {
    return (await this.problems(batch))
      .filter((it) => it.code === code)
      .map(({ message }) => message);
  }

  /** A finalised batch's entries, each as `service chargeType customer revenue tax`. */
  async posted(batch) {
    const { postedPeriod } = await this.read(batch);
    const entries = await this.supervisor.list(`/ledger?period=${postedPeriod}&batch=${batch.id}`);
    return entries.map((it) =>
      [it.service, it.chargeType, it.customer, it.revenue, it.tax].join(' '),
    );
  }
}

/** One office for the whole spec file. Its tests keep apart by using suppliers of their own. */
export function useOffice(settings?) {
  const office = new Office();
  beforeAll(() => office.open(settings));
  afterAll(() => office.product?.stop());
  return office;
}
