import type { MailOptions } from '@preprocessor/mail';
import type { TLSConfig } from '@temporalio/client';
import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import type { SingleSignOnOptions } from './auth/single-sign-on/options';

/** A class only so that Nest can inject it by type. */
export abstract class ApiOptions {
  abstract databaseUrl: string;
  abstract temporal: {
    address: string;
    namespace: string;
    taskQueue: string;
    tls?: TLSConfig | boolean;
    apiKey?: string;
  };
  abstract host: string;
  abstract port: number;
  abstract portalFolder: string;
  abstract secretKey?: string;
  /** Where people reach the portal, if not at the API's own address. */
  abstract publicUrl?: string;
  /** Whose `X-Forwarded-*` headers to believe: so many hops, or these addresses and subnets. */
  abstract trustedProxies?: number | string[];
  abstract singleSignOn?: SingleSignOnOptions;
  /** With none, notices appear in the portal only, and no statement can be mailed. */
  abstract mail?: MailOptions;
  /** Offers one-click sign-in, if the database was also created as a demo. */
  abstract demo: boolean;
  /** False holds the health check at 503 until `markReady` is called. */
  abstract ready?: boolean;
  /** A batch that has waited this long to be priced or posted is counted in the health check. */
  abstract stallSeconds: number;
  /** Fails any request whose answer differs from its schema. Tests turn it on. */
  abstract checkAnswers?: boolean;
  abstract logger: Logger;
  abstract metrics: Registry;
}
