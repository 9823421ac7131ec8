import { readSettings } from './settings';
import { singleSignOnOptions } from './single-sign-on-settings';

const optionsFrom = (variables) => singleSignOnOptions(readSettings(variables));
const provider = { OIDC_ISSUER: 'https://id.example.test/billing', OIDC_CLIENT_ID: 'portal' };

describe('the settings of single sign-on', () => {
  it('leave it off unless a provider is named', () => {
    expect(optionsFrom({ OIDC_ADMIN_GROUPS: 'it' })).toBeUndefined();
  });

  it('take several groups for a role', () => {
    const options = optionsFrom({ ...provider, OIDC_KEYER_GROUPS: 'Accounts payable, temps,' });

    expect(options.groupsOf).toEqual({
      keyer: ['Accounts payable', 'temps'],
      reviewer: [],
      supervisor: [],
      admin: [],
    });
  });

  it.each([
    [{ OIDC_ISSUER: provider.OIDC_ISSUER }, 'OIDC_CLIENT_ID must be set with OIDC_ISSUER.'],
    [{ OIDC_CLIENT_ID: 'portal' }, 'OIDC_ISSUER must be set with OIDC_CLIENT_ID.'],
    [provider, 'or OIDC_ADMIN_GROUPS must be set with OIDC_ISSUER.'],
    [{ OIDC_ISSUER: 'http://id.example.test' }, 'OIDC_ISSUER must be an https address'],
    [{ OIDC_ISSUER: 'id.example.test' }, 'OIDC_ISSUER must be an https address'],
    [{ OIDC_SCOPES: 'profile groups' }, 'OIDC_SCOPES must include openid.'],
  ])('refuse %j', (variables, message) => {
    expect(() => optionsFrom(variables)).toThrow(message);
  });
});
