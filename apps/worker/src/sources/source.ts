import { openSecret } from '@preprocessor/billing';
import { ApplicationFailure } from '@temporalio/activity';

export interface SourceSettings {
  secretKey?: string;
  fileDropRoot?: string;
}

/** One call to a source, which hangs up when its signal aborts. */
export type SourceCall = SourceSettings & { signal: AbortSignal };

// A source's failure is told in plain words, with no cause attached: a driver's error can hold the
// settings that it was given, and whatever is thrown goes into the workflow's history.

export const unreachable = (message: string) =>
  ApplicationFailure.retryable(message, 'SourceUnreachable');

/** Trying again will not help until someone changes the set-up. */
export const misconfigured = (message: string, offeredHostKey?: string) =>
  ApplicationFailure.nonRetryable(message, 'SourceMisconfigured', offeredHostKey);

/** What a test shows of a failure. */
export function failureOfTest({ message, details }: ApplicationFailure) {
  const [key] = details ?? [];
  return { failure: message, offeredHostKey: typeof key === 'string' ? key : null };
}

const NETWORK_FAULTS: Record<string, string> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it dropped the connection',
  ENOTFOUND: 'no host has that name',
  EAI_AGAIN: 'its name could not be looked up',
  EHOSTUNREACH: 'there is no route to it',
  ETIMEDOUT: 'it did not answer',
};

export function plainly(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (
    ('code' in error && NETWORK_FAULTS[String(error.code)]) || error.message.replace(/\.$/, '')
  );
}

export function secretOf(
  { sealedSecret }: { sealedSecret: string | null },
  { secretKey }: SourceSettings,
  owner: 'source' | 'destination' = 'source',
): string {
  if (sealedSecret === null) return '';

  const secret = secretKey === undefined ? null : openSecret(sealedSecret, secretKey);
  if (secret !== null) return secret;

  throw misconfigured(
    `The ${owner}'s password cannot be decrypted. Give the worker the PREPROCESSOR_SECRET_KEY that it was saved with, or enter it again.`,
  );
}
