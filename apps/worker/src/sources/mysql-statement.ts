import type { Pull } from './database-engine';
import { misconfigured } from './source';

/** Not the kind that starts `/*!` or `/*M!`, whose content the server runs. */
const COMMENT = String.raw`(?:#|--(?=\s))[^\n]*(?:\n|$)|/\*(?!M?!)(?:[^*]|\*(?!/))*\*/`;
const QUOTED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|` + '`[^`]*`';

const IS_SELECT = new RegExp(String.raw`^(?:[\s(]|${COMMENT})*(?:SELECT|WITH)\b`, 'i');
const PARAMETER = new RegExp(String.raw`${COMMENT}|${QUOTED}|(?<![\w$])\$([12])(?![\w$])`, 'g');

/** Sought even between quotes, since the server's `sql_mode` decides where those end. */
const WRITES_FILE = /(?<![a-z_])(OUTFILE|DUMPFILE)\b/i;

/**
 * The query with its dates written in: bound parameters would bring the binary protocol, in which
 * numbers are not text. A read-only transaction allows `SET` and writing files, so this does not.
 */
export function statementOf(query: string, { firstDay, lastDay }: Pull): string {
  if (!IS_SELECT.test(query)) throw misconfigured('The query must be one SELECT.');
  if (WRITES_FILE.test(query))
    throw misconfigured('The query may only read, so it cannot hold OUTFILE or DUMPFILE.');

  return query.replace(PARAMETER, (text, number?: string) =>
    number === undefined ? text : `DATE '${number === '1' ? firstDay : lastDay}'`,
  );
}
