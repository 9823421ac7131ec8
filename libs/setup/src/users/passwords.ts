import { randomBytes, scrypt, type ScryptOptions, timingSafeEqual } from 'node:crypto';

/** Each hash carries its own cost, so this can rise without locking anyone out. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;

const derive = (password: string, salt: string, cost: ScryptOptions) =>
  new Promise<Buffer>((resolve, reject) => {
    scrypt(
      password.normalize('NFKC'),
      salt,
      KEY_BYTES,
      { ...cost, maxmem: 2 ** 28 },
      (error, key) => {
        if (error) reject(error);
        else resolve(key);
      },
    );
  });

async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
}

export const randomPassword = (): string => randomBytes(15).toString('base64url');

/** What a user's row holds of a new password. */
export const passwordColumns = async (password: string) => ({
  passwordHash: await hashPassword(password),
  passwordSetAt: new Date(),
});

/** Takes as long with no hash as with one, so that the time does not tell who has an account. */
export async function isPassword(
  password: string,
  hash: string | null | undefined,
): Promise<boolean> {
  const [, N, r, p, salt, key] = hash?.split('$') ?? [];
  if (salt === undefined || key === undefined) return hashPassword(password).then(() => false);

  const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
