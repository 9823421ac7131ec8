import type { Office } from '../../api/support/office';

/** What a release's `expected.ts` exports. */
export interface Expectations {
  /** Every open batch by its name in the story, in the order in which they are finished. */
  OPEN_BATCHES: Record<string, OpenBatch>;
  /** Answers that a later billing rule changes. Each is matched against `path field: what`. */
  CHANGED_ANSWERS: RegExp[];
  /** What `verify` says of the batches that the release posted wrongly. */
  NOTES: string[];
  /** Open batches whose figures today's rules move. */
  REPRICED: string[];
  /** By username: the tokens that outlive a change of password, and the notices left by the upgrade. */
  ACCOUNTS: Record<string, { lasting: string[]; told: RegExp[] }>;
}

export interface OpenBatch {
  /** Where the release left it. */
  status: string;
  /** What a person must do before it can be submitted. */
  complete?(office: Office, batch: { id: string }): Promise<unknown>;
  postsIn: string;
  /** Each as `service chargeType customer revenue tax`. */
  entries: string[];
}
