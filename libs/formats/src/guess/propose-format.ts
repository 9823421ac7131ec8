import {
  type BuiltInFormatName,
  type DetectedSettings,
  formatDefinitionSchema,
  type FormatProposal,
  type PartialFormat,
} from '@preprocessor/contracts';
import { builtInFormats } from '../built-in-formats';
import type { FileSource } from '../bytes/file-source';
import { type Content, unpackAll } from '../bytes/unpack';
import { WatchedSource } from '../bytes/watched-source';
import { openLines, openTable } from '../rows/open-table';
import type { Row } from '../rows/row';
import { possibleHeaders } from '../table/find-header';
import { hasHeadings } from '../table/headings';
import { neededHeadings } from '../table/needed-headings';
import { proposeEInvoice } from '../ubl/propose-e-invoice';
import { cleanText } from '../values/clean-text';
import type { Settings } from './choices';
import { guessFixedWidth } from './guess-fixed-width';
import { headerByWords } from './guess-header';
import { guessTable } from './guess-table';
import { recogniseBuiltIn } from './recognise-built-in';

type Findings = Partial<FormatProposal>;

const ROWS_SHOWN = 50;
const LONGEST_CELL_SHOWN = 2000;

const shownCell = (cell: string) => cell.slice(0, LONGEST_CELL_SHOWN).replaceAll('\0', '');
const tidyCell = (cell: string) => shownCell(cleanText(cell));

const shown = (rows: Row[], show = tidyCell) =>
  rows.slice(0, ROWS_SHOWN).map(({ number, cells }) => ({ row: number, cells: cells.map(show) }));

function asBuiltIn(builtIn: BuiltInFormatName, given: PartialFormat): Findings {
  const { name, definition } = builtInFormats[builtIn];
  const { entry, encoding } = given;
  const isStandard = given.kind === builtIn;
  const draft = isStandard
    ? given
    : { ...definition, ...(entry && { entry }), ...(encoding && { encoding }) };
  return { builtIn, draft, notes: [`The file was recognised as: ${name}.`] };
}

/** Whether most rows are parted by wide gaps and not by a separator. */
function isLinedUp(sample: Row[]): boolean {
  const spaced = sample.filter(({ cells }) => cells.length < 3 && /\S {2,}\S/.test(cells[0] ?? ''));
  return spaced.length * 2 > sample.length;
}

async function proposeFixedWidth(
  content: Content,
  given: PartialFormat,
  detected: DetectedSettings,
  known: ReadonlySet<string>,
) {
  delete detected.separator;
  const lines = await openLines(content, given.encoding, detected);
  await lines.close();

  const { entry, encoding } = given;
  const settled = given.kind === 'fixed-width' ? given : { entry, encoding };
  return { ...guessFixedWidth(lines.sample, settled, known), rows: shown(lines.sample, shownCell) };
}

async function propose(
  content: Content,
  given: PartialFormat,
  detected: DetectedSettings,
  known: ReadonlySet<string>,
): Promise<Findings> {
  if (given.kind === 'fixed-width') return proposeFixedWidth(content, given, detected, known);

  const eInvoice = await proposeEInvoice(content, given);
  if (eInvoice) return eInvoice.notes.length > 0 ? eInvoice : asBuiltIn('ubl', given);

  const settled: Settings = given.kind === undefined || given.kind === 'table' ? given : {};
  const names = neededHeadings({ columns: {}, ...settled, kind: 'table' });
  const table = await openTable(content, settled, detected, (rows) =>
    names.length > 0
      ? hasHeadings(possibleHeaders(rows, settled), names)
      : recogniseBuiltIn(rows) !== null || headerByWords(rows) !== undefined,
  );
  await table.close();

  const { sample, sheets } = table;
  const isUnmapped = Object.keys(settled.columns ?? {}).length === 0;
  const builtIn = given.kind === 'nem' ? 'nem' : isUnmapped ? recogniseBuiltIn(sample) : null;

  if (!builtIn && !given.kind && isUnmapped && !content.isWorkbook && isLinedUp(sample)) {
    return proposeFixedWidth(content, given, detected, known);
  }

  const standard = builtIn && builtInFormats[builtIn].definition;
  const alike =
    detected.sheet === undefined
      ? []
      : [detected.sheet, ...(headerByWords(sample) ? table.rivalSheets : [])];
  const { header, body, ...guessed } = guessTable(
    sample,
    standard ? (standard.kind === 'table' ? standard : { header: false }) : settled,
    { sheets: alike, known },
  );
  if (header) detected.headerRow = (header.rows?.[0] ?? header).number;

  const seen = { sheets, headings: header?.cells.map(tidyCell) ?? [], rows: shown(body) };
  return { ...seen, ...(builtIn ? asBuiltIn(builtIn, given) : guessed) };
}

export const emptyProposal = (given: PartialFormat): FormatProposal => ({
  builtIn: null,
  definition: null,
  draft: given,
  notes: [],
  doubts: [],
  sheets: [],
  detected: {},
  headings: [],
  rows: [],
  problems: [],
});

/**
 * Proposes a format for a sample file. Whatever is given is kept, and the rest is guessed. `known`
 * holds the loose keys of the services that are set up, by which the service's column is told.
 */
export async function proposeFormat(
  source: FileSource,
  given: PartialFormat = {},
  known: ReadonlySet<string> = new Set(),
): Promise<FormatProposal> {
  const watched = new WatchedSource(source);
  const proposal = emptyProposal(given);

  const refusal = await watched.refusalOf(async () => {
    const [content] = await unpackAll(watched, given.entry);
    if (content.packing.length > 0) proposal.detected.packing = content.packing;
    Object.assign(proposal, await propose(content, given, proposal.detected, known));
  });
  if (refusal) return { ...proposal, problems: [refusal] };

  const parsed = formatDefinitionSchema.safeParse(proposal.draft);
  if (parsed.success) return { ...proposal, definition: parsed.data };

  const stillNeeded = parsed.error.issues.map(({ message }) => message);
  return { ...proposal, notes: [...proposal.notes, ...stillNeeded] };
}
