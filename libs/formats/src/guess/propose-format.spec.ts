import { formatDefinitionSchema, formatProposalSchema } from '@preprocessor/contracts';
import { z } from 'zod';
import { builtInFormats, inspectFile, proposeFormat } from '..';
import { sourceOf, workbookOf } from '../read.fixture';

const propose = async (content, given) =>
  formatProposalSchema.parse(await proposeFormat(sourceOf(content), given));

const record = (width, fields) =>
  Array.from({ length: width }, (_, at) => fields[at + 1] ?? '').join(',');

describe('a proposed format', () => {
  it('maps columns by their headings', async () => {
    const proposal = await propose(
      'Invoice number;INV-9\n\nMobile No.;Call Date;Data (MB);Unit price;Total incl. GST\n0491570006;11/24/2026;5;0,2;1,10\n',
    );

    expect(proposal.definition).toEqual({
      kind: 'table',
      columns: {
        service: 'Mobile No.',
        date: 'Call Date',
        quantity: 'Data (MB)',
        amount: 'Total incl. GST',
      },
      unit: 'MB',
      dateOrder: 'MDY',
      amountsIncludeTax: true,
      invoice: { number: { label: 'Invoice number' } },
    });
    expect(proposal.detected).toEqual({ encoding: 'utf-8', separator: ';', headerRow: 3 });
    expect(proposal.rows).toEqual([
      { row: 4, cells: ['0491570006', '11/24/2026', '5', '0,2', '1,10'] },
    ]);
  });

  it('maps a file with no header by its cells', async () => {
    const { definition, headings } = await propose(
      '3/11/2026,0491570006,12.50\n4/11/2026,0491570156,3.00\n',
    );
    expect(definition).toEqual({
      kind: 'table',
      header: false,
      columns: { date: 1, service: 2, amount: 3 },
    });
    expect(headings).toEqual([]);
  });

  it('finds the columns of text that is lined up with spaces', async () => {
    const text =
      'Service   Date          Amount\nCCT-1     03/11/2026     12.50\nCCT-22    04/11/2026  1,200.00\n';
    const { guessed, amount, problems } = await inspectFile(sourceOf(text));
    expect([guessed.definition.kind, amount, problems]).toEqual(['fixed-width', '1212.50', []]);
  });

  it('keeps what it is given', async () => {
    const book = workbookOf({
      Oct: [
        ['Service', 'Amount'],
        ['A', 1],
      ],
      Nov: [
        ['Circuit', 'Cost'],
        ['A', 2],
      ],
    });
    const { definition, sheets } = await propose(book, { sheet: 'Nov', flipSign: true });

    expect(sheets).toEqual(['Oct', 'Nov']);
    expect(definition).toEqual({
      kind: 'table',
      sheet: 'Nov',
      flipSign: true,
      columns: { service: 'Circuit', amount: 'Cost' },
    });
  });

  it('is only a draft while a needed column is unknown', async () => {
    const { definition, draft, notes } = await propose('Service,Colour\nA1,red\n');
    expect([definition, draft.columns]).toEqual([null, { service: 'Service' }]);
    expect(notes).toContain('Name the column that holds the amount or the quantity.');
  });

  it('says why a file cannot be opened', async () => {
    expect((await propose('%PDF-1.7')).problems).toMatchObject([{ code: 'unreadable-file' }]);
  });
});

describe('a built-in format', () => {
  it.each([
    [
      'telstra-obs',
      [
        record(38, { 1: 'DH', 3: '20261119', 4: 'P1', 16: '00000011.00' }),
        record(36, {
          1: 'DS',
          3: '20261119',
          4: 'P1',
          7: '491570006',
          21: 'RENTAL',
          32: '0010.00',
          33: '01.00',
        }),
        record(54, { 1: 'DC', 7: '491570006', 32: '0004.00' }),
      ].join('\n'),
      { service: '0491570006', chargeType: 'RENTAL', amount: '10.00', tax: '1.00' },
    ],
    [
      'asterisk',
      record(18, {
        2: '201',
        3: '0491570006',
        10: '2026-11-03 09:00:00',
        13: '70',
        14: '62',
        15: 'ANSWERED',
      }),
      { service: '201', date: '2026-11-03', quantity: '62', unit: 's' },
    ],
    ['focus', 'BilledCost,SubAccountId\n8E-7,42\n', { service: '42', amount: '0.0000008' }],
    [
      'aws-cur',
      'line_item_usage_account_id,line_item_unblended_cost\n12345678901,0.00000000001\n',
      { service: '012345678901', amount: '0.00000000001' },
    ],
  ])('%s is recognised and read', async (name, content, line) => {
    expect(await inspectFile(sourceOf(content))).toMatchObject({
      guessed: { builtIn: name },
      lines: [line],
      problems: [],
    });
  });

  it.each(Object.values(builtInFormats))('$name passes the schema unchanged', ({ definition }) => {
    expect(formatDefinitionSchema.parse(definition)).toEqual(definition);
  });
});

describe("a format's schema", () => {
  it.each([
    [{ kind: 'csv' }, /kind is "table"/],
    [{ kind: 'table', columns: { service: 1, amout: 2 } }, /no setting "amout"/],
    [{ kind: 'table', columns: { service: 1 } }, /amount or the quantity/],
    [{ kind: 'table', columns: { service: 'A', amount: 2 }, header: false }, /With no header/],
    [
      { kind: 'table', columns: { service: 1, amount: 2 }, where: [{ column: 1 }] },
      /exactly one of/,
    ],
  ])('explains what is wrong with %j', (format, message) => {
    expect(formatDefinitionSchema.safeParse(format).error.issues[0].message).toMatch(message);
  });

  it('can be published as JSON Schema', () => {
    expect(JSON.stringify(z.toJSONSchema(formatDefinitionSchema))).toContain('"impliedDecimals"');
  });
});
