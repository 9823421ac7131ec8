import type { DatabaseSource } from '@preprocessor/contracts';
import { ApplicationFailure } from '@temporalio/activity';
import type { Pull } from './database-engine';
import { misconfigured, plainly, unreachable } from './source';

export const CONNECT_MS = 10_000;

/** What an engine makes of its driver's error. Only a `passing` one is worth trying again. */
export type Verdict = 'too-slow' | 'refused' | 'passing';

/** Keyers and reviewers read a batch's failure, so it does not name the host. */
const SERVER = "The source's database";

const UNTRUSTED = /certificate/i;
const WRONG_NAME = /altnames|cert's (CN|list)/;
const NO_TLS = /does not support (SSL|secure conn)/;

/**
 * Calls `hangUp` when the pull is cancelled or out of time, and puts failures in plain words. A
 * server's own limit covers one statement. This one covers them all, and a server that goes quiet.
 */
export function watchPull(source: DatabaseSource, { signal }: Pull, hangUp: () => void) {
  signal.throwIfAborted();
  signal.addEventListener('abort', hangUp);

  const { timeLimitSeconds } = source;
  let outOfTime = false;
  const timer = setTimeout(
    () => {
      outOfTime = true;
      hangUp();
    },
    timeLimitSeconds * 1000 + CONNECT_MS,
  );

  function failure(error: unknown, verdict: Verdict): unknown {
    if (signal.aborted) return signal.reason;
    if (error instanceof ApplicationFailure) return error;
    if (outOfTime || verdict === 'too-slow')
      return misconfigured(`The query ran past its time limit of ${timeLimitSeconds} seconds.`);

    const said = plainly(error);
    if (verdict === 'refused') return misconfigured(`${SERVER} refused: ${said}.`);
    if (NO_TLS.test(said)) return misconfigured(`${SERVER} does not offer TLS.`);
    if (WRONG_NAME.test(said))
      return misconfigured(`${SERVER} has a certificate for another host name.`);
    if (UNTRUSTED.test(said)) {
      return misconfigured(
        `${SERVER} has a certificate that is not trusted: ${said}. Check the source's CA certificate.`,
      );
    }
    return unreachable(`${SERVER} cannot be reached: ${said}.`);
  }

  function end() {
    clearTimeout(timer);
    signal.removeEventListener('abort', hangUp);
  }

  return { failure, end };
}

export function tlsOf({ tls, caCertificate }: DatabaseSource) {
  return tls === 'off' ? undefined : { rejectUnauthorized: tls === 'verify', ca: caCertificate };
}
