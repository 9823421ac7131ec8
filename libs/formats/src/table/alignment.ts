import { columnsNamedIn, type ColumnSpan, type FixedWidthFormat } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import type { ShapeCheck } from './column-map';

/** A test of whether a row's figure reaches outside its span, going by where the others lie. */
function slipTest(span: ColumnSpan, named: ColumnSpan[], texts: string[]) {
  const [from, to] = [span.start - 1, span.start - 1 + span.width];

  const usually = (test: (text: string) => boolean) =>
    texts.filter(test).length * 2 >= texts.length;
  const isGap = (at: number) =>
    !named.some(({ start, width }) => at >= start - 1 && at < start - 1 + width) &&
    usually((text) => text.charAt(at).trim() === '');

  const isRightAligned = usually((text) => /\d/.test(text.charAt(to - 1)));
  const [hasGapBefore, hasGapAfter] = [from > 0 && isGap(from - 1), isGap(to)];

  return (text: string) =>
    (isRightAligned && text.length < to && text.slice(from).trim() !== '') ||
    (hasGapBefore && /^(?:[-(][\d$]|[\d,.][1-9,.])/.test(text.slice(from - 1, from + 1))) ||
    (hasGapAfter && /^[\d,.](?:[-\d,.]| ?CR\b)/.test(text.slice(to - 1, to + 4)));
}

/** A row that has slipped sideways or been cut short would lose digits and still hold a number. */
export function alignment(format: FixedWidthFormat, body: Row[]): ShapeCheck {
  const texts = body.map(({ text = '' }) => text);
  const named = [...columnsNamedIn(format)].flatMap(([path, span]) =>
    typeof span === 'object' ? { span, setting: String(path.at(-1)) } : [],
  );
  const spans = named.map(({ span }) => span);
  const tests = named
    .filter(({ setting }) => /^(?:quantity|amount|tax|plus|minus|times)$/.test(setting))
    .map(({ span }) => ({ span, hasSlipped: slipTest(span, spans, texts) }));

  return ({ number, text = '' }) => {
    const span = tests.find(({ hasSlipped }) => hasSlipped(text))?.span;
    if (!span) return null;

    const last = span.start + span.width - 1;
    return {
      code: 'misaligned-row',
      row: number,
      column: `${span.start}-${last}`,
      message:
        `The figure does not line up with characters ${span.start} to ${last}. ` +
        'The row has moved sideways or been cut short.',
    };
  };
}
