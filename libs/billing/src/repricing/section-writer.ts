import { analyseAfter, CustomerRow, inAdvance, type Transaction } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { loadBatchInput } from '../charges/batch-input';
import { storeCharges } from '../charges/charge-table';
import type { Frame } from '../charges/frame';
import { type Figures, priceInput } from '../charges/price-input';
import { addUp, NO_LINES } from '../charges/totals';
import { meteredTypesIn } from '../checks/no-usage';
import { addProblems, countsOf, problemsFrom } from '../checks/problem-table';
import { runSectionChecks } from '../checks/run-checks';
import { serviceMissing } from '../checks/service-missing';
import { loadServiceMonths } from '../checks/service-months';
import { followServices } from '../disputes/follow-disputes';
import { type Basis, readsOfNeighbours } from '../sections/basis';
import { READ, type Reads, readsOfCharges, readsOfLines } from '../sections/reads';
import { checksRepricing } from '../sections/section-size';
import { addSection } from '../sections/section-table';
import { type Tally, tallyOfFigures, tallyOfLines } from '../sections/tally';
import { loadCustomers } from '../terms/compare-terms';
import { findServicesById } from '../terms/find-services';
import { Snapshots } from '../terms/snapshots';
import { checkDerivedWorkings } from './compare-with-whole';

const noFigures = (): Figures => ({
  charges: [],
  subtotals: addUp([], NO_LINES),
  findings: [],
  snapshots: new Snapshots(),
});

interface Made {
  figures: Figures;
  findings?: Finding[];
  spellings?: string[];
  reads?: Reads[];
  tally?: Partial<Tally>;
}

/** Prices, checks and stores one batch's sections, holding only a few at a time. */
export class SectionWriter {
  /** The service types that are so far known to have usage somewhere in the batch. */
  metered = new Set<string>();
  private chargesWritten = 0;
  private readonly snapshots = new Snapshots();
  private customers?: Map<string, CustomerRow>;

  constructor(
    readonly tx: Transaction,
    readonly frame: Frame,
    private readonly basis: Basis,
    /** How many spellings a section should have. */
    readonly size: number,
  ) {}

  /** The next sections are priced while Postgres stores one. `priced` hears of each one's services. */
  async writeLines(sections: string[][], priced?: (serviceIds: string[]) => void): Promise<void> {
    for await (const made of inAdvance(0, sections.length, (at) =>
      this.price(sections[at] ?? []),
    )) {
      await this.write(made);
      priced?.(made.reads.flatMap(({ services }) => services));
    }
  }

  private async price(spellings: string[]): Promise<Required<Made>> {
    const { tx, frame } = this;
    const input = await loadBatchInput(tx, frame, spellings);
    await followServices(tx, input.withheld);
    const figures = await priceInput(tx, input);

    const { charges } = figures;
    const lines = readsOfLines(input, spellings);
    const metered = meteredTypesIn(charges);
    const assumedMetered: Tally['assumedMetered'] = {};
    for (const type of metered) this.metered.add(type);

    const findings = await runSectionChecks({
      ...input,
      db: tx,
      charges,
      tariffs: figures.snapshots.tariffs(),
      serviceMonths: await loadServiceMonths(tx, frame.batch, [...new Set(lines.services)]),
      customers: (this.customers ??= await loadCustomers(tx)),
      isMetered: (type) => (assumedMetered[type] = this.metered.has(type)),
    });

    // A true-up's service need have no lines here, and must not be taken to have.
    const trueUps = {
      ...readsOfCharges(charges.filter(({ kind }) => kind === 'true-up')),
      services: [],
    };
    return {
      figures,
      findings,
      spellings,
      reads: [lines, trueUps],
      tally: { ...tallyOfLines(input), metered, assumedMetered },
    };
  }

  /** For services that were billed last month, and have no lines here. */
  async writeAbsent(services: string[]): Promise<void> {
    const months = await loadServiceMonths(this.tx, this.frame.batch, services);
    const absent = [...(await findServicesById(this.tx, services)).values()];

    await this.write({
      figures: noFigures(),
      findings: serviceMissing(this.frame, absent, months),
      reads: [{ services, keys: absent.map(({ identifier }) => identifier), inexact: [] }],
    });
  }

  async write({ figures, findings = [], spellings = [], reads = [], tally }: Made): Promise<void> {
    const {
      tx,
      frame: { batch },
    } = this;
    const all = [...figures.findings, ...findings];
    const shared = all.filter((finding) => finding.shared);
    const problems = await problemsFrom(
      tx,
      batch,
      all.filter((finding) => !finding.shared),
    );

    const keys = await readsOfNeighbours(
      tx,
      this.basis,
      reads.flatMap(({ services }) => services),
    );
    if (shared.length > 0) keys.push(READ.anyCustomer);
    const id = await addSection(
      tx,
      batch,
      spellings,
      [...reads, { services: [], keys, inexact: [] }],
      {
        ...tallyOfFigures(figures),
        ...tally,
        ...countsOf(problems),
        shared,
      },
    );

    await addProblems(tx, batch, id, problems);
    if (figures.charges.length === 0) return;
    this.snapshots.add(figures.snapshots);
    if (checksRepricing()) checkDerivedWorkings(figures);
    await storeCharges(tx, batch, id, figures.charges);
    this.chargesWritten += figures.charges.length;
  }

  /** Snapshots go in last, since another batch that uses a new one must wait until this commits. */
  async finish(): Promise<void> {
    await analyseAfter(this.tx, this.chargesWritten, 'charge');
    await this.snapshots.store(this.tx);
  }
}
