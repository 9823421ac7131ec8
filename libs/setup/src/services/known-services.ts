import { loadNamesLike, matcherOf } from '@preprocessor/billing';
import type { FormatDefinition, Inspection, KnownServices } from '@preprocessor/contracts';
import { type Database, SupplierRow } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';

const UNKNOWN_NAMED = 5;

/** A format has no supplier, so a sample is taken to be from the one that fits it best. */
export async function knownServices(
  db: Database,
  { totals, guessed }: Inspection,
  format: FormatDefinition | undefined,
): Promise<KnownServices> {
  const spellings = [...new Set(totals.flatMap(({ service }) => service ?? []))];
  const bySupplier = groupBy(await loadNamesLike(db, spellings), ({ supplier }) => supplier);

  function bestUnder(definition: FormatDefinition | null) {
    let best: { code: string | null; unknown: string[] } = { code: null, unknown: spellings };

    for (const [code, names] of bySupplier) {
      const match = matcherOf(names, [definition]);
      const unknown = spellings.filter((spelled) => match(spelled).kind !== 'one');
      if (unknown.length < best.unknown.length) best = { code, unknown };
    }
    return best;
  }

  const definition = format ?? guessed?.definition ?? null;
  const best = bestUnder(definition);
  const asPhones =
    best.unknown.length > 0 && (definition?.kind === 'table' || definition?.kind === 'fixed-width')
      ? bestUnder({
          ...definition,
          identifiers: { ...definition.identifiers, australianPhone: true },
        })
      : best;

  const supplier = best.code === null ? null : await db.findOneBy(SupplierRow, { code: best.code });
  return {
    named: spellings.length,
    known: spellings.length - best.unknown.length,
    knownAsPhones: spellings.length - asPhones.unknown.length,
    supplierName: supplier?.name ?? null,
    unknown: best.unknown.slice(0, UNKNOWN_NAMED),
  };
}
