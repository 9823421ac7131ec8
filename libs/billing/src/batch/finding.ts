import type { Problem } from '@preprocessor/contracts';

/** A problem as a check reports it, before it has an id or an override. */
export interface Finding
  extends
    Pick<Problem, 'severity' | 'code' | 'message'>,
    Partial<Omit<Problem, 'id' | 'severity' | 'code' | 'message' | 'override'>> {
  /** Tells it from others with the same code, and stays the same while its cause does. */
  key?: string;
  /**
   * Set where services share one finding, whichever sections they are in. Their names go after the
   * message, and `rest` after them.
   */
  shared?: { services: string[]; rest: string };
}
