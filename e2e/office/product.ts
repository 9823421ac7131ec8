// The only file of the simulation that imports the product.

import * as billing from '@preprocessor/billing';
import { batchEditSchema } from '@preprocessor/contracts';
import { BatchRow, connect, disconnect, withSpool } from '@preprocessor/database';
import {
  batchTypesWith,
  changeSettings,
  contractRates,
  customers,
  editorOf,
  findRecord,
  formats,
  loadSettings,
  moveService,
  priceRules,
  ratePlans,
  services,
  serviceTypes,
  storedCharges,
  suppliers,
} from '@preprocessor/setup';
import { activitiesFor } from '../../apps/worker/src/activities';
import { looselySpelt } from './files';

const SECRET_KEY = 'the simulated office keeps no secrets';
const REASON = 'The simulated office says so';

const KINDS = {
  ...{ customers, suppliers, serviceTypes, services, ratePlans, priceRules },
  ...{ formats, storedCharges, contractRates, batchTypes: batchTypesWith(SECRET_KEY) },
};

/** Gives the code of a refusal, or undefined if the action was carried out. */
const refusalOf = (action: Promise<unknown>) =>
  action.then(
    () => undefined,
    (error) => (error instanceof billing.Refusal ? error.code : Promise.reject(error)),
  );

/** The model dates an allocation by its first day, and the product by a month and a day of it. */
const withStartDays = ({ allocations, ...service }) => ({
  ...service,
  ...(allocations && {
    allocations: allocations.map(({ from, ...share }) => ({
      from: from.slice(0, 7),
      fromDay: Number(from.slice(8)),
      ...share,
    })),
  }),
});

/** Gives the id of the batch that was opened, or the code of the refusal. */
async function attempt(opening: Promise<string>) {
  const refusal = await refusalOf(opening);
  return refusal ? { refusal } : { id: await opening };
}

/**
 * The product, in this process and on a real Postgres. People's actions are those that the API
 * calls, and the steps between them are the worker's activities, in the workflow's order.
 */
export class Product {
  private people = {};
  private activities;

  private constructor(
    private readonly db,
    readonly dropFolder?: string,
  ) {
    this.activities = activitiesFor({ db, secretKey: SECRET_KEY, fileDropRoot: dropFolder });
  }

  static async open(url: string, dropFolder?: string) {
    process.env.PREPROCESSOR_CHECK_REPRICING = '2';

    const product = new Product(await connect(url), dropFolder);
    await product.hire();
    return product;
  }

  close = () => disconnect(this.db);

  sql = (text: string, ...values) => this.db.query(text, values);

  private async hire() {
    await this.sql(
      `INSERT INTO app_user (username, name, roles)
       SELECT name, name, ARRAY[role]
       FROM (VALUES ('keyer', 'keyer'), ('reviewer', 'reviewer'),
                    ('supervisor', 'supervisor'), ('manager', 'supervisor')) AS staff (name, role)
       ON CONFLICT DO NOTHING`,
    );
    for (const user of await this.sql('SELECT id, username, name, roles FROM app_user'))
      this.people[user.username] = user;
  }

  // Set-up

  add = (kind: keyof typeof KINDS, input: object) =>
    editorOf(KINDS[kind]).add(this.db, this.people.admin, KINDS[kind].schemas.input.parse(input));

  async change(kind: keyof typeof KINDS, key: string, change: object) {
    const { revision } = await findRecord(this.db, KINDS[kind], key);
    await editorOf(KINDS[kind]).change(this.db, this.people.admin, key, { revision, ...change });
  }

  async serviceId(identifier?: string) {
    const [service] = await this.sql('SELECT id FROM service WHERE identifier = $1', identifier);
    return service?.id ?? null;
  }

  addService = (service) => this.add('services', withStartDays(service));

  changeService = async (identifier: string, change) =>
    this.change('services', await this.serviceId(identifier), withStartDays(change));

  async moveService(identifier: string, on: string, to) {
    const { id, revision } = await findRecord(this.db, services, await this.serviceId(identifier));
    await moveService(this.db, this.people.admin, id, { revision, on, to });
  }

  async changeTaxRates(taxRates) {
    const { revision } = await loadSettings(this.db);
    await changeSettings(this.db, this.people.admin, { revision, taxRates });
  }

  addRule = async (rule) =>
    this.add('priceRules', { ...rule, service: await this.serviceId(rule.service) });

  addContractRate = async (rate) =>
    this.add('contractRates', { ...rate, service: await this.serviceId(rate.service) });

  async deleteRule({ service, serviceType, customer, chargeType }) {
    const [{ id }] = await this.sql(
      `SELECT id FROM price_rule
       WHERE (service, service_type, customer, charge_type) IS NOT DISTINCT FROM ($1, $2, $3, $4)`,
      await this.serviceId(service),
      serviceType,
      customer,
      chargeType,
    );
    await editorOf(priceRules).remove(this.db, this.people.admin, id);
  }

  // Input

  start = (batchType: string, period: string, options = {}): Promise<string> =>
    billing.startBatch(this.db, this.people.keyer, { batchType, period, ...options });

  /** Takes the workflow's steps until the batch waits for a person or a file, and says where it is. */
  async settle(id: string) {
    for (;;) {
      const batch = await this.db.findOneBy(BatchRow, { id });

      if (batch.status === 'importing') {
        await this.activities.importInput(id);
        await this.activities.checkInput(id);
      } else if (batch.status === 'pricing') await this.activities.priceForReview(id);
      else if (batch.status === 'finalising') await this.activities.finalise(id);
      else return batch;
    }
  }

  upload = (id: string, name: string, text: string) =>
    withSpool(async (spool) => {
      await spool.append(Buffer.from(text));
      await billing.uploadFile(this.db, this.people.keyer, id, { name, ...spool.content() });
    });

  /** Has the batch look in its drop, and gives the names of all its files. */
  async collect(id: string): Promise<string[]> {
    if ((await this.settle(id)).status !== 'awaiting-input') await this.fetchAgain(id);
    await this.activities.collectFiles(id);
    return (await this.filesOf(id)).map(({ name }) => name);
  }

  async fetchAgain(id: string) {
    const { revision } = await this.toKeyer(id);
    await billing.fetchAgain(this.db, this.people.keyer, id, revision);
  }

  private filesOf = async (id: string) =>
    (await billing.loadLineSets(this.db, id)).filter(({ kind }) => kind === 'file');

  private fileId = async (id: string, name: string) =>
    (await this.filesOf(id)).find((file) => file.name === name).id;

  // Keying. A batch in review is first returned.

  async toKeyer(id: string) {
    const batch = await this.settle(id);
    if (batch.status !== 'review') return batch;

    await this.decide(billing.returnTask, batch);
    return this.settle(id);
  }

  private async edit(id: string, edit) {
    const { revision } = await this.toKeyer(id);
    await billing.editBatch(this.db, this.people.keyer, id, revision, edit);
  }

  key = (id: string, edit: object) =>
    this.edit(id, billing.keyBatch(batchEditSchema.parse({ revision: 0, ...edit })));

  async changeLine(id: string, file: string, index: number, { excluded, ...corrected }) {
    const line = { setId: await this.fileId(id, file), ordinal: index + 1 };
    const change = excluded ? billing.excludeLine : billing.correctLine;
    await this.edit(id, change(this.people.keyer, line, { corrected, reason: REASON }));
  }

  async removeFile(id: string, name: string) {
    const edit = { revision: (await this.toKeyer(id)).revision, reason: REASON };
    await billing.removeFile(this.db, this.people.keyer, id, await this.fileId(id, name), edit);
  }

  excludeService = (id: string, service: string) =>
    this.edit(id, (tx) =>
      billing.excludeServices(tx, this.people.keyer, id, [service, looselySpelt(service)], REASON),
    );

  // Disputes

  private async lineId(id: string, { file, index }) {
    const sets = await billing.loadLineSets(this.db, id);
    const set = sets.findLast((it) => (file ? it.name === file : it.kind !== 'file'));
    return `${set.id}-${index + 1}`;
  }

  /** Gives the dispute's id and that of the batch which opens it, or the code of the refusal. */
  async dispute(bill: string, target, amount: string | null) {
    const { revision } = await this.toKeyer(bill);
    const named = target.line ? { line: await this.lineId(bill, target.line) } : target;
    const request = {
      reason: REASON,
      items: [{ ...named, amount: amount ?? undefined }],
      field: String,
    };

    const raising = billing.raiseDisputes(this.db, this.people.keyer, bill, revision, request);
    const { id, refusal } = await attempt(raising.then(([first]) => first));
    return { id, refusal, openedIn: id && (await billing.findDispute(this.db, id)).openedBy.id };
  }

  withdrawDispute = (id: string, dispute: string) =>
    this.edit(id, billing.withdrawDispute(dispute));

  credit = (id: string, dispute: string, charge, amount: string) =>
    refusalOf(
      this.edit(id, billing.matchCredit(this.people.keyer, { dispute, ...charge, amount })),
    );

  concede(dispute: string, outcome, amount: string | null) {
    const concession = { outcome, amount: amount ?? undefined, reason: REASON };
    return attempt(billing.concedeDispute(this.db, this.people.supervisor, dispute, concession));
  }

  /** All but the void, the oldest first. */
  register = async () => (await billing.listDisputes(this.db, { limit: 500 })).items;

  disputesOpenedBy = async (id: string) =>
    (await this.register()).filter((it) => it.openedBy.id === id).map((it) => it.id);

  // Decisions

  private async decide(decision, batch) {
    const task = await billing.openTaskOf(this.db, batch);
    const { keyer, reviewer, manager } = this.people;
    const person = task.kind === 'keying' ? keyer : task.step === 1 ? reviewer : manager;

    const { revision } = batch;
    await decision(this.db, person, task.id, {
      revision,
      comment: REASON,
      acknowledgeWarnings: true,
    });
  }

  private problemsOf = async (id: string) =>
    (await this.sql('SELECT content FROM problem WHERE batch_id = $1', id)).map((it) => it.content);

  excessesOf = async (id: string) =>
    (await this.problemsOf(id)).filter(({ code }) => code === 'above-contract');

  /** The batch's errors, those that were overridden included. */
  errorsOf = async (id: string) =>
    (await this.problemsOf(id)).filter(
      ({ severity, override }) => severity === 'error' || override,
    );

  /**
   * Submits and approves until the batch has the status, overriding every error that can be. It
   * stops short at any other, and gives the status reached and the codes that it overrode.
   */
  async advance(id: string, goal: 'review' | 'finalised') {
    const overridden: string[] = [];

    for (let turn = 0; turn < 20; turn++) {
      const batch = await this.settle(id);
      if (batch.status === goal) return { status: goal, overridden };

      const decision = batch.status === 'keying' ? billing.submitTask : billing.approveTask;
      const refusal = await refusalOf(this.decide(decision, batch));
      if (!refusal) continue;
      if (refusal !== 'has-errors') throw new Error(`The decision was refused: ${refusal}.`);

      const errors = (await this.errorsOf(id)).filter(({ override }) => !override);
      if (errors.some(({ overridable }) => !overridable))
        return { status: batch.status, overridden };

      for (const error of errors) {
        await this.edit(id, billing.overrideProblem(this.people.keyer, error.id, REASON));
        overridden.push(error.code);
      }
    }
    throw new Error('The batch keeps going back for review.');
  }

  /** Rejects a batch in review, and cancels any other. */
  async abandon(id: string) {
    const batch = await this.settle(id);

    if (batch.status === 'review') await this.decide(billing.rejectTask, batch);
    else await billing.cancelBatch(this.db, this.people.supervisor, id, REASON);
    return batch.status === 'review' ? 'rejected' : 'cancelled';
  }

  async rebill(period: string, identifiers: string[]) {
    const services = await Promise.all(identifiers.map((it) => this.serviceId(it)));
    const request = { period, services, reason: REASON };
    return attempt(billing.startRebill(this.db, this.people.supervisor, request));
  }

  reverse = (id: string) =>
    attempt(billing.reverseBatch(this.db, this.people.supervisor, id, REASON));
  replace = (id: string) => billing.replaceBatch(this.db, this.people.keyer, id);
  moveOn = (id: string) => billing.moveBatchOn(this.db, this.people.supervisor, id, REASON);

  // Month end

  waive = (period: string, batchType: string) =>
    billing.waiveInput(this.db, this.people.supervisor, period, { batchType, reason: REASON });

  /** Takes an accrual through review, and gives the lines that it estimated. An empty one is given up. */
  async accrue(month: string, batchType: string) {
    const id = await billing.startAccrual(this.db, this.people.supervisor, month, { batchType });
    const { items } = await billing.listEstimate(this.db, id, { limit: 500 });

    if (items.some(({ estimated }) => estimated)) await this.advance(id, 'finalised');
    else await this.abandon(id);

    return items
      .filter(({ estimated }) => estimated)
      .map((line) => ({ ...line, amount: line.estimated.cost }));
  }

  closePeriod = (period: string) =>
    refusalOf(billing.closePeriod(this.db, this.people.supervisor, period));

  reopen = (period: string) =>
    billing.reopenPeriod(this.db, this.people.supervisor, period, REASON);

  async export(periods?: string[]) {
    const number = await billing.createExport(this.db, this.people.supervisor, { periods });
    return (await this.sql('SELECT revenue, tax FROM export WHERE number = $1', number))[0];
  }

  // The books

  ledger = () =>
    this.sql(
      `SELECT period, usage_period AS "forPeriod", customer, service,
              sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS gst
       FROM ledger_entry GROUP BY 1, 2, 3, 4`,
    );

  batches = () =>
    this.sql(`SELECT id, posted_period AS period, payable FROM batch
       WHERE status = 'finalised' AND input <> 'accrual'`);

  journal = (period: string) => billing.journalOf(this.db, period);

  /** The rows of every part of one of a period's files for finance, by heading. */
  async financeRows(period: string, kind) {
    const files = await billing.listFinanceFiles(this.db, period, 'plain');
    const rows = [];

    for (const { part } of files.filter((file) => file.kind === kind)) {
      const { columns, items } = await billing.financeSheet(this.db, period, kind, { part });
      for await (const item of items)
        rows.push(Object.fromEntries(columns.map(({ heading, value }) => [heading, value(item)])));
    }
    return rows;
  }

  faults = async () => (await billing.verifyLedger(this.db)).flatMap(({ faults }) => faults);
}
