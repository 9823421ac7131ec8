import type { DeliverySettings } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';

type Stored = DeliverySettings & { sealedSecret: string | null };

const NONE: Stored = { destination: null, sealedSecret: null, secretSetAt: null, revision: 0 };

export async function loadDestination(db: Database): Promise<Stored> {
  const [stored = NONE] = await query<Stored>(
    db,
    sql`SELECT destination, sealed_secret AS "sealedSecret",
               to_json(secret_set_at) AS "secretSetAt", revision
        FROM export_destination`,
  );
  return stored;
}
