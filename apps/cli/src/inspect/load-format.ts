import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import {
  BUILT_IN_FORMAT_NAMES,
  type FormatDefinition,
  formatDefinitionSchema,
} from '@preprocessor/contracts';
import { builtInFormats } from '@preprocessor/formats';
import { z } from 'zod';

/** A built-in format by its name, or else the one in a JSON file. */
export async function loadFormat(nameOrFile: string): Promise<FormatDefinition> {
  const name = BUILT_IN_FORMAT_NAMES.find((builtIn) => builtIn === nameOrFile.toLowerCase());
  if (name) return builtInFormats[name].definition;

  if (!existsSync(nameOrFile)) {
    const names = BUILT_IN_FORMAT_NAMES.join(', ');
    throw new Error(`${nameOrFile} is neither a file nor a built-in format (${names}).`);
  }

  const format = formatDefinitionSchema.safeParse(await readJson(nameOrFile));
  if (format.success) return format.data;
  throw new Error(`${nameOrFile} is not a format.\n${z.prettifyError(format.error)}`);
}

async function readJson(file: string): Promise<unknown> {
  const bytes = await readFile(file);

  // Windows PowerShell writes UTF-16, and TextDecoder drops the byte-order mark of either kind.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`The format ${file} is not JSON.`, { cause });
  }
}
