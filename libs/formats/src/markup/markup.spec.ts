import { readTable } from '../read-table';
import { BASIC, read, sourceOf, zipOf } from '../read.fixture';

const rowsOf = async (file) =>
  (await readTable(sourceOf(file))).rows.map(({ row, cells }) => `${row}: ${cells.join('|')}`);

const HEADINGS = '<tr><th>Service<th>Date<th>Amount';

describe('a web page saved as a workbook', () => {
  it('keeps text as written, and lays out spans, footers and nested tables', async () => {
    const page = `<html><script>"<td>"</script><h1>R&amp;D&nbsp;bill</h1>
      <table><tr><td><table>${HEADINGS}
        <tfoot><tr><td colspan=2>Total<td>3,50</tfoot>
        <tbody><tr><td rowspan=2>007<td>03/11/2026<td><b>1,50
        <tr><td>04/11/2026<td><table><tr><td>2,00</table>
      </table></table><table><tr><td>a<br>b</table>`;

    expect(await rowsOf(page)).toEqual([
      '1: R&D bill',
      '2: Service|Date|Amount',
      '3: 007|03/11/2026|1,50',
      '4: |04/11/2026|2,00',
      '5: Total||3,50',
      '6: a b',
    ]);
  });

  it('gives a cell that spans rows to each of their lines', async () => {
    const page = `<table>${HEADINGS}<tr><td rowspan=2>007<td>3/11/2026<td>1<tr><td>4/11/2026<td>2</table>`;
    const { lines } = await read(Buffer.from(`\uFEFF${page}`, 'utf16le'));
    expect(lines.map(({ service, date }) => [service, date])).toEqual([
      ['007', '2026-11-03'],
      ['007', '2026-11-04'],
    ]);
  });

  it('is read from MHTML, in the encoding that it names', async () => {
    const file = [
      'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b',
      'Content-Transfer-Encoding: quoted-printable\nContent-Type: text/html; charset="windows-1251"\n',
      '<table><tr><td colspan=3D2>=C4=E0<td>0=\n07</table>\n--b--',
    ];
    expect(await rowsOf(file.join('\n'))).toEqual(['1: Да||007']);
  });

  it.each([
    [`<table>${HEADINGS}<tr><td>007<td>3/11/2026<td>1`, 'error unreadable-file'],
    ['<html><body>Please sign in</body></html>', 'error wrong-kind'],
    ['<table><tr><td colspan=99999999>a</table>', 'error too-large'],
  ])('refuses %s', async (page, problem) => {
    expect((await read(page)).found).toEqual([problem]);
  });
});

describe("Excel 2003's XML", () => {
  const cell = (type, text, more = '') =>
    `<Cell ${more}><Data ss:Type="${type}">${text}</Data></Cell>`;
  const book = (rows) => `<?xml version="1.0"?>
    <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
    <Styles><Style ss:ID="s"><NumberFormat ss:Format="Standard"/></Style></Styles>
    <Worksheet ss:Name="Bill"><Table>${rows}</Table></Worksheet></Workbook>`;

  it('places cells by index and span, and reads each by its type', async () => {
    const cells = [
      cell('String', '007', 'ss:MergeAcross="1"'),
      cell('DateTime', '2026-11-03T00:00:00.000'),
      cell('Number', '40.100000000000001', 'ss:Index="5" ss:StyleID="s"'),
      cell('DateTime', '1899-12-31T00:02:05.000'),
      '<Cell><Comment><Data>note</Data></Comment></Cell>',
    ];
    expect(await rowsOf(book(`<Row ss:Index="3">${cells.join('')}</Row>`))).toEqual([
      '3: 007||2026-11-03||40.1|0:02:05',
    ]);
  });

  it('resolves no entity', async () => {
    const file = book('').replace('<Workbook', '<!DOCTYPE a [<!ENTITY e "x">]><Workbook');
    expect((await read(file)).found).toEqual(['error bad-xml']);
  });
});

describe('an ODS', () => {
  const cell = (attributes, shown) =>
    `<t:table-cell ${attributes}><x:p>${shown}</x:p></t:table-cell>`;
  const ods = (rows) =>
    zipOf({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': `<o:document-content xmlns:o="urn:o" xmlns:t="urn:t" xmlns:x="urn:x">
        <t:table t:name="Bill">${rows}</t:table></o:document-content>`,
    });
  const repeated = (count, cells) =>
    `<t:table-row t:number-rows-repeated="${count}">${cells.join('')}</t:table-row>`;

  it('repeats cells and rows, and takes values rather than what is shown', async () => {
    const row = repeated(2, [
      cell('o:value-type="string"', '007<o:annotation><x:p>note</x:p></o:annotation>'),
      cell('o:value-type="date" o:date-value="2026-11-03"', '11/03/26'),
      cell('o:value-type="float" o:value="1.234" t:number-columns-repeated="2"', '1,23'),
      cell('o:value-type="time" o:time-value="PT00H02M05S"', '02:05'),
      '<t:table-cell t:number-columns-repeated="16000"/>',
    ]);
    expect(await rowsOf(ods(repeated(3, []) + row + repeated(1_000_000, [])))).toEqual([
      '4: 007|2026-11-03|1.234|1.234|0:02:05',
      '5: 007|2026-11-03|1.234|1.234|0:02:05',
    ]);
  });

  it('is refused if it repeats a value without end', async () => {
    const wide = cell('t:number-columns-repeated="999999999"', 'a');
    expect((await read(ods(repeated(1, [wide])))).found).toEqual(['error too-large']);
  });
});

it.each([
  ['EDIFACT', "UNA:+.? 'UNB+UNOC:3+A+B+261130:1200+1'UNH+1+INVOIC:D:96A:UN'"],
  ['EDIFACT', "UNB+UNOA:2+A+B+261130:1200+1'\n"],
  ['X12', 'ISA*00*          *00*          *ZZ*A*ZZ*B~ST*810*0001~'],
])('refuses %s by name', async (name, message) => {
  expect((await read(message, BASIC)).problems).toMatchObject([
    { code: 'wrong-kind', message: expect.stringContaining(`an ${name} message`) },
  ]);
});
