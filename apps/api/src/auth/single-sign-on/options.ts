import type { Role } from '@preprocessor/contracts';
import type { SecretMethod } from './client-authentication';

export interface SingleSignOnOptions {
  issuer: URL;
  clientId: string;
  clientSecret?: string;
  secretMethod?: SecretMethod;
  scopes: string;
  groupsClaim: string;
  groupsOf: Record<Role, string[]>;
}
