import { identityFrom } from './identity';

const groupsOf = {
  keyer: ['payables', 'temps'],
  reviewer: ['finance'],
  supervisor: ['finance'],
  admin: [],
};
const identity = (claims, groupsClaim = 'groups') =>
  identityFrom({ iss: 'https://id.example.test', sub: '17', ...claims }, { groupsClaim, groupsOf });

describe("a provider's claims", () => {
  it.each([
    [['temps', 'canteen'], ['keyer']],
    [
      ['payables', 'finance'],
      ['keyer', 'reviewer', 'supervisor'],
    ],
    ['payables', ['keyer']],
    ['payables-archive', []],
    [['admin'], []],
    [{ payables: true }, []],
    [undefined, []],
  ])('give the groups %j the roles %j', (groups, roles) => {
    expect(identity({ groups }).roles).toEqual(roles);
  });

  it.each([{ _claim_names: { groups: 'src1' } }, { hasgroups: true }])(
    'withhold the groups by %j, which matters only if roles come from them',
    (overage) => {
      expect(() => identity(overage)).toThrow('send only the groups assigned to the application');
      expect(identity({ ...overage, roles: ['temps'] }, 'roles').roles).toEqual(['keyer']);
    },
  );

  it('may hold the groups under another name', () => {
    expect(identity({ groups: ['finance'], roles: ['temps'] }, 'roles').roles).toEqual(['keyer']);
  });

  it.each([
    [{ preferred_username: 'Keyer.One', email: 'k1@example.test' }, 'keyer.one'],
    [{ preferred_username: 'CORP\\keyer', email: 'K1@example.test' }, 'k1@example.test'],
    [{ email: "Pat.O'Neil@example.test" }, "pat.o'neil@example.test"],
    [{ email: 'not an address' }, undefined],
  ])('give %j the username %s', (claims, username) => {
    expect(identity(claims).username).toBe(username);
  });
});
