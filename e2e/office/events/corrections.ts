import fc from 'fast-check';
import { servicesOf } from '../cast';
import { draftOf } from '../model/posting';
import { isBill, type Model } from '../model/state';
import { event, pickFrom, tell } from './event';
import { anyFate, excludeService, handle } from './handling';
import { anyAmount, anyLine, anyQuantity, keyedLineFor, lineText } from './paperwork';

const editable = (model: Model) => model.open().filter(isBill);

export const changeLine = event({
  name: 'a line is corrected or excluded',
  weight: 5,
  details: {
    field: fc.constantFrom('excluded', 'amount', 'service', 'quantity'),
    amount: anyAmount,
    quantity: anyQuantity,
    service: fc.nat(3),
    fate: anyFate,
  },
  subjects: (model: Model, { field }) =>
    editable(model).flatMap((batch) =>
      batch.files
        .filter(({ days }) => !days)
        .flatMap((file) =>
          file.lines
            .map((line, index) => ({ batch, file, line, index }))
            .filter(({ line }) => field !== 'quantity' || line.quantity)
            .filter(({ line }) => field !== 'amount' || !line.amount.startsWith('-')),
        ),
    ),

  async run(office, { batch, file, line, index }, { field, fate, ...drawn }) {
    const values = { ...drawn, service: pickFrom(servicesOf(batch.type), drawn.service) };
    const change = { [field]: values[field] ?? true };

    const what = change.excluded ? 'excludes' : `corrects to ${values[field]} the ${field} of`;
    tell(office, `In ${batch.name}, the keyer ${what} the line ${lineText(line)}`);
    await office.product.changeLine(batch.id, file.name, index, change);
    file.changes = {
      ...file.changes,
      [index]: field === 'amount' ? { corrected: drawn.amount } : change,
    };

    await handle(office, batch, fate);
  },
});

export const adjust = event({
  name: 'an adjustment is keyed',
  weight: 3,
  details: { line: anyLine, fate: anyFate },
  subjects: (model: Model) =>
    editable(model).filter(({ files, type }) => files[0] || type.input === 'automatic-stored'),

  async run(office, batch, { line, fate }) {
    batch.keyed = [...batch.keyed, keyedLineFor(batch, line)];
    tell(office, `In ${batch.name}, the keyer adds the adjustment ${lineText(batch.keyed.at(-1))}`);

    const adjustments = batch.keyed.map((it) => ({ ...it, description: 'Agreed by phone' }));
    await office.product.key(batch.id, { adjustments });
    await handle(office, batch, fate);
  },
});

export const exclude = event({
  name: 'a service is excluded',
  weight: 3,
  details: { fate: anyFate },
  subjects: (model: Model) =>
    editable(model).flatMap((batch) =>
      draftOf(model, batch)
        .charges.filter(({ excluded }) => !excluded)
        .map(({ service }) => ({ batch, service })),
    ),

  async run(office, { batch, service }, { fate }) {
    await excludeService(office, batch, service);
    await handle(office, batch, fate);
  },
});
