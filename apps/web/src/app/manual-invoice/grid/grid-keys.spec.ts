import { COLUMN_KEYS } from './columns';
import { actionFor, nextAwaited } from './grid-keys';

const usage = {
  cells: { description: 'Usage', rate: '0.25' },
  last: { quantity: '9', amount: '2.25' },
};
const fee = { cells: { description: 'Fee' }, last: { amount: '5.00' } };
const keyed = { cells: { description: 'Cable', amount: '8.00' } };
const blank = { cells: { date: '1 Nov 2026' } };

const press = (stroke, row, column, others = {}) =>
  actionFor(typeof stroke === 'string' ? { key: stroke } : stroke, {
    rows: [keyed, keyed, keyed],
    columns: COLUMN_KEYS,
    at: { row, column },
    editing: false,
    atStart: true,
    atEnd: true,
    ...others,
  });
const move = (row, column) => ({ name: 'move', to: { row, column } });

describe('arrows', () => {
  it.each([
    ['ArrowDown', 2, 'unit'],
    ['ArrowUp', 0, 'unit'],
    ['ArrowLeft', 1, 'quantity'],
    ['ArrowRight', 1, 'rate'],
  ])('%s moves one cell', (key, row, column) => {
    expect(press(key, 1, 'unit')).toEqual(move(row, column));
  });

  it('stop at the edges', () => {
    expect(press('ArrowUp', 0, 'service')).toEqual(move(0, 'service'));
    expect(press('ArrowLeft', 0, 'service')).toEqual(move(0, 'service'));
    expect(press('ArrowDown', 2, 'tax')).toEqual(move(2, 'tax'));
    expect(press('ArrowRight', 2, 'tax')).toEqual(move(2, 'tax'));
  });

  it('are left to the caret inside text, and to a selection', () => {
    expect(press('ArrowLeft', 1, 'unit', { atStart: false })).toBeNull();
    expect(press('ArrowRight', 1, 'unit', { atEnd: false })).toBeNull();
    expect(press({ key: 'ArrowLeft', shiftKey: true }, 1, 'unit')).toBeNull();
  });
});

describe('Enter', () => {
  it('goes down, and up with Shift', () => {
    expect(press('Enter', 0, 'amount')).toEqual(move(1, 'amount'));
    expect(press({ key: 'Enter', shiftKey: true }, 1, 'amount')).toEqual(move(0, 'amount'));
  });

  it('adds a row after the last, and finishes on a blank one', () => {
    expect(press('Enter', 2, 'amount')).toEqual({ name: 'add-row' });
    expect(press('Enter', 1, 'service', { rows: [keyed, blank] })).toEqual({ name: 'finish' });
  });

  it('skips an amount that the quantity and rate propose', () => {
    const rows = [{ ...usage, cells: { ...usage.cells, quantity: '12' } }, keyed, fee];
    expect(press('Enter', 0, 'quantity', { rows })).toEqual(move(2, 'amount'));
  });

  it('stops at the amount of a line with no rate', () => {
    const rows = [{ ...usage, cells: { quantity: '12' } }, fee];
    expect(press('Enter', 0, 'quantity', { rows })).toEqual(move(0, 'amount'));
  });

  it('never goes back to a cell that was passed over', () => {
    expect(press('Enter', 0, 'amount', { rows: [usage, fee] })).toEqual(move(1, 'amount'));
  });

  it('starts from the first figure that is awaited', () => {
    expect(nextAwaited([keyed, usage, fee])).toEqual({ row: 1, column: 'quantity' });
    expect(nextAwaited([keyed, blank])).toBeNull();
  });
});

it.each([
  [{ key: 'Escape' }, true, 'restore'],
  [{ key: 'z', ctrlKey: true }, true, 'restore'],
  [{ key: 'z', metaKey: true }, false, 'undo'],
  [{ key: 'D', ctrlKey: true }, false, 'copy-above'],
  [{ key: 'Enter', altKey: true }, false, 'add-row'],
  [{ key: 'Delete', altKey: true }, true, 'remove-row'],
  [{ key: 'Backspace', altKey: true }, false, 'remove-row'],
  [{ key: 'Backspace', altKey: true }, true, undefined],
  [{ key: 'Tab' }, false, undefined],
  [{ key: 'Enter', ctrlKey: true }, false, undefined],
])('%j, with typing under way %s, means %s', (stroke, editing, name) => {
  expect(press(stroke, 1, 'unit', { editing })?.name).toBe(name);
});
