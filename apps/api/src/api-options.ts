import type { Logger } from 'pino';

/** A class only so that Nest can inject it by type. */
export abstract class ApiOptions {
  abstract databaseUrl: string;
  abstract temporal: { address: string; namespace: string; taskQueue: string };
  abstract host: string;
  abstract port: number;
  abstract portalFolder: string;
  abstract secretKey?: string;
  /** With none, notices appear in the portal only. */
  abstract mail?: { smtpUrl: string; from: string; publicUrl?: string };
  /** Offers one-click sign-in, if the database was also created as a demo. */
  abstract demo: boolean;
  /** False holds the health check at 503 until `markReady` is called. */
  abstract ready?: boolean;
  abstract logger: Logger;
}
