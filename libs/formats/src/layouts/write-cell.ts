import type { FieldKind, LayoutColumn, LayoutDefinition } from '@preprocessor/contracts';
import { spell, type Spelled } from './spell-values';

/** A value that a layout cannot write without changing what it means. */
export class DoesNotFit extends Error {}

const FIGURES: FieldKind[] = ['count', 'money', 'quantity', 'percent'];
const LINE_BREAKS = /[\p{Cc}\u2028\u2029]+/gu;
const NOT_ASCII = /[^ -~]/gu;

const lengthOf = (text: string) => (/[^ -~]/.test(text) ? Array.from(text).length : text.length);

const isBare = ({ kind, quoting }: LayoutDefinition) => kind === 'delimited' && quoting === 'never';

const inAscii = (words: string) =>
  words
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/\p{Pd}/gu, '-')
    .replace(NOT_ASCII, '?');

/** Names and descriptions are for people to read, so they give way to the layout. */
function fitWords(words: string, width: number | null, layout: LayoutDefinition): string {
  let text = words.replace(LINE_BREAKS, ' ');
  if (layout.encoding === 'ascii') text = inAscii(text);
  if (isBare(layout)) text = text.replaceAll(layout.separator, ' ');

  return width === null || text.length <= width ? text : Array.from(text).slice(0, width).join('');
}

function faultIn(text: string, width: number | null, layout: LayoutDefinition): string | undefined {
  if (text.search(LINE_BREAKS) >= 0) return 'holds a line break or a tab';
  if (layout.encoding === 'ascii' && text.search(NOT_ASCII) >= 0) return 'is not plain ASCII';
  if (isBare(layout) && text.includes(layout.separator))
    return 'holds the separator, and the layout has no quotes';
  if (width !== null && lengthOf(text) > width)
    return `needs ${lengthOf(text)} characters, and the width is ${width}`;
  return undefined;
}

function pad([before, body, after]: Spelled, width: number, align: LayoutColumn['align']): string {
  const text = before + body + after;
  const room = width - lengthOf(text);

  if (align === 'zeros' && body !== '') return before + '0'.repeat(room) + body + after;
  return align === 'right' ? ' '.repeat(room) + text : text + ' '.repeat(room);
}

function quote(text: string, isFigure: boolean, { quoting, separator }: LayoutDefinition): string {
  const wanted = quoting === 'always' || (quoting === 'text' && !isFigure);
  const needed = quoting !== 'never' && (text.includes(separator) || text.includes('"'));

  return wanted || needed ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeCell(
  value: string | null,
  kind: FieldKind,
  { width, align }: Pick<LayoutColumn, 'width' | 'align'>,
  layout: LayoutDefinition,
): string {
  const fitted = value !== null && kind === 'words' ? fitWords(value, width, layout) : value;
  const spelled: Spelled = fitted === null ? ['', '', ''] : spell(fitted, kind, layout);
  const text = spelled.join('');

  const fault = faultIn(text, width, layout);
  if (fault) throw new DoesNotFit(`“${text.trim()}” ${fault}`);

  const isFigure = FIGURES.includes(kind);
  if (layout.kind === 'fixed-width')
    return pad(spelled, width ?? 0, align ?? (isFigure ? 'right' : 'left'));

  return quote(align && width ? pad(spelled, width, align) : text, isFigure, layout);
}
