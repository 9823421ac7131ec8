import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { parse } from 'yaml';
import { WORKSPACE } from '../../rig';

export const readRootFile = (name: string) => readFileSync(join(WORKSPACE, name), 'utf8');

export const exampleEnv = parseEnv(readRootFile('.env.example'));

/** docker-compose.yml, with its variables filled in as Compose would. */
export function readCompose(variables: Record<string, string>) {
  const text = readRootFile('docker-compose.yml').replace(
    /\$\$|\$\{(\w+):([-?])([^}]*)\}/g,
    (match, name, operator, fallback) => {
      if (match === '$$') return '$';
      if (!variables[name] && operator === '?') throw new Error(`${name} is required`);
      return variables[name] || fallback;
    },
  );

  return parse(text, { merge: true });
}
