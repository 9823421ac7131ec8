// Written here because the workbook libraries either hold the whole sheet in memory or take amounts
// as floats. This streams, keeps each decimal's digits, and gives the same bytes every time.

import type { Readable } from 'node:stream';
import type { Sheet } from './sheet';
import { writeZip } from './zip';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATED = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const XLSX_TYPE = `${TYPE}.sheet`;

/** Excel's own limit, less the heading row. */
export const MOST_XLSX_ROWS = 1_048_575;

const [TEXT_STYLE, HEADING_STYLE, CENTS_STYLE] = [1, 2, 3];

const relationships = (...links: [type: string, target: string][]) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links
    .map(
      ([type, target], n) =>
        `<Relationship Id="r${n}" Type="${RELATED}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

const sheetPath = (at: number) => `worksheets/sheet${at + 1}.xml`;

const partsAround = (tabs: Tab[]) => ({
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    <Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
    <Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>
    ${tabs.map((_, at) => `<Override PartName="/xl/${sheetPath(at)}" ContentType="${TYPE}.worksheet+xml"/>`).join('')}</Types>`,
  '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relationships(
    ...tabs.map((_, at): [string, string] => ['worksheet', sheetPath(at)]),
    ['styles', 'styles.xml'],
  ),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATED}">
    <sheets>${tabs.map(({ title }, at) => `<sheet name="${title}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
  'xl/styles.xml': `<styleSheet xmlns="${MAIN}">
    <fonts><font><sz val="11"/></font><font><b/><sz val="11"/></font></fonts>
    <fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>
    <cellStyleXfs><xf/></cellStyleXfs>
    <cellXfs><xf/><xf numFmtId="49" applyNumberFormat="1"/><xf fontId="1" applyFont="1"/>
      <xf numFmtId="4" applyNumberFormat="1"/></cellXfs></styleSheet>`,
});

interface Tab {
  /** Plain words, up to 31 characters. */
  title: string;
  content: () => AsyncIterable<string>;
}

export interface Workbook {
  /** Without an extension. */
  name: string;
  tabs: Tab[];
}

export const tabOf = <Item>(title: string, sheet: Omit<Sheet<Item>, 'name'>): Tab => ({
  title,
  content: () => worksheetOf(sheet),
});

export const writeWorkbook = ({ tabs }: Workbook): Readable =>
  writeZip([
    ...Object.entries(partsAround(tabs)).map(([path, xml]) => ({
      path,
      content: Buffer.from(PROLOG + xml),
    })),
    ...tabs.map(({ content }, at) => ({ path: `xl/${sheetPath(at)}`, content })),
  ]);

export const xlsxOf = <Item>(sheet: Sheet<Item>): Readable =>
  writeWorkbook({ name: sheet.name, tabs: [tabOf('Sheet1', sheet)] });

async function* worksheetOf<Item>({
  columns,
  items,
}: Omit<Sheet<Item>, 'name'>): AsyncGenerator<string> {
  let xml = `${PROLOG}<worksheet xmlns="${MAIN}">
    <cols><col min="1" max="${columns.length}" width="18" customWidth="1"/></cols><sheetData>`;
  let row = 0;

  const addRow = (cells: (string | null)[]) => {
    if (row++ > MOST_XLSX_ROWS) throw new Error('There are more rows than a workbook can hold.');
    const placed = cells.map((cell, at) =>
      cell ? `<c r="${String.fromCharCode(65 + at)}${row}" ${cell}</c>` : '',
    );
    xml += `<row r="${row}">${placed.join('')}</row>`;
  };

  addRow(columns.map(({ heading }) => textCell(heading, HEADING_STYLE)));
  for await (const item of items) {
    addRow(columns.map(({ figure, value }) => cellOf(value(item), figure)));
    if (xml.length < 100_000) continue;

    yield xml;
    xml = '';
  }
  yield `${xml}</sheetData></worksheet>`;
}

function cellOf(value: string | number | null, figure = false): string | null {
  if (value === null) return null;
  if (!figure) return textCell(String(value), TEXT_STYLE);
  return `s="${/\.\d\d$/.test(String(value)) ? CENTS_STYLE : 0}"><v>${value}</v>`;
}

function textCell(text: string, style: number): string {
  const escaped = text
    .replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, '')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}
