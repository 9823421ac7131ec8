import type { ColumnKey } from './columns';
import { isBlank, type Place, type Row, textIn } from './rows';

export interface Keystroke {
  key: string;
  shiftKey?: boolean;
  altKey?: boolean;
  ctrlKey?: boolean;
  metaKey?: boolean;
}

export interface Position {
  rows: Row[];
  columns: readonly ColumnKey[];
  at: Place;
  /** Whether the cell has been typed in since it was entered. */
  editing: boolean;
  /** Whether the caret, or the selection, touches each end of the cell's text. */
  atStart: boolean;
  atEnd: boolean;
}

export type Action =
  | { name: 'move'; to: Place }
  | {
      name:
        'add-row' | 'remove-row' | 'copy-above' | 'keep' | 'restore' | 'edit' | 'undo' | 'finish';
    };

/** The grid's whole keyboard model. Null leaves the key to the browser, as Tab is. */
export function actionFor(stroke: Keystroke, position: Position): Action | null {
  const { editing, atStart, atEnd } = position;

  switch (chordOf(stroke)) {
    case 'enter':
      return onEnter(position);
    case 'arrowdown':
      return step(position, 1, 0);
    case 'arrowup':
    case 'shift+enter':
      return step(position, -1, 0);
    case 'arrowleft':
      return atStart ? step(position, 0, -1) : null;
    case 'arrowright':
      return atEnd ? step(position, 0, 1) : null;
    case 'escape':
      return { name: 'restore' };
    case 'f2':
      return { name: 'edit' };
    case 'alt+enter':
      return { name: 'add-row' };
    case 'alt+delete':
      return { name: 'remove-row' };
    // A Mac's Delete key is Backspace, and with Alt it deletes a word of what is being typed.
    case 'alt+backspace':
      return editing ? null : { name: 'remove-row' };
    case 'ctrl+d':
      return { name: 'copy-above' };
    case 'ctrl+i':
      return { name: 'keep' };
    case 'ctrl+z':
      return { name: editing ? 'restore' : 'undo' };
    default:
      return null;
  }
}

/** The next empty cell, in reading order, that had a figure last time and cannot be worked out. */
export function nextAwaited(rows: Row[], after?: Place): Place | null {
  for (const [index, row] of rows.entries()) {
    if (after && index < after.row) continue;

    const proposed = textIn(row, 'quantity') && textIn(row, 'rate');
    const passed = index === after?.row ? passedBy(after.column) : [];
    const column = (['quantity', 'amount'] as const).find(
      (key) => row.last?.[key] && !textIn(row, key) && !proposed && !passed.includes(key),
    );
    if (column) return { row: index, column };
  }
  return null;
}

function passedBy(column: ColumnKey): ColumnKey[] {
  if (column === 'amount' || column === 'tax') return ['quantity', 'amount'];
  return column === 'quantity' || column === 'unit' || column === 'rate' ? ['quantity'] : [];
}

const chordOf = ({ key, shiftKey, altKey, ctrlKey = false, metaKey }: Keystroke) =>
  [(ctrlKey || metaKey) && 'ctrl', altKey && 'alt', shiftKey && 'shift', key.toLowerCase()]
    .filter(Boolean)
    .join('+');

function onEnter(position: Position): Action {
  const { rows, at } = position;

  const awaited = nextAwaited(rows, at);
  if (awaited) return { name: 'move', to: awaited };
  if (at.row < rows.length - 1) return step(position, 1, 0);

  const row = rows[at.row];
  return { name: row && isBlank(row) ? 'finish' : 'add-row' };
}

/** A step off the edge stays where it is. */
function step({ rows, columns, at }: Position, down: number, across: number): Action {
  const row = rows[at.row + down] ? at.row + down : at.row;
  const column = columns[columns.indexOf(at.column) + across] ?? at.column;
  return { name: 'move', to: { row, column } };
}
