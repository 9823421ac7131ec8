import type { FixedWidthFormat } from '@preprocessor/contracts';
import { commonest } from '../rows/detect-separator';
import type { Row } from '../rows/row';
import type { ShapeCheck } from './row-shape';

/** A row that has slipped sideways or been cut short would lose digits and still be a number. */
export function alignment({ columns }: FixedWidthFormat, body: Row[]): ShapeCheck {
  const named = Object.values(columns);
  const isUnread = (position: number) =>
    !named.some(({ start, width }) => position >= start && position < start + width);

  const edges = [columns.quantity, columns.amount, columns.tax].flatMap((span) => {
    if (!span) return [];
    const end = span.start + span.width - 1;
    const usually = (test: (text: string) => boolean) =>
      commonest(body.map(({ text = '' }) => test(text)))?.value ?? false;

    return {
      ...span,
      end,
      isRightAligned: usually((text) => /\d/.test(text.charAt(end - 1))),
      clearSides: [span.start - 1, end + 1].filter(
        (position) =>
          isUnread(position) && usually((text) => !/\d/.test(text.charAt(position - 1))),
      ),
    };
  });

  return ({ number, text = '' }: Row) => {
    const broken = edges.find(({ start, end, isRightAligned, clearSides }) => {
      const isCutShort = isRightAligned && text.length < end && text.slice(start - 1).trim() !== '';
      const spills = clearSides.some((position) => {
        const inside = position < start ? start : end;
        return /[-\d,.(]/.test(text.charAt(position - 1)) && /[\d,.]/.test(text.charAt(inside - 1));
      });
      return isCutShort || spills;
    });
    if (!broken) return null;

    return {
      code: 'misaligned-row',
      row: number,
      column: `${broken.start}-${broken.end}`,
      message: `The figure does not line up with characters ${broken.start} to ${broken.end}. The row has moved sideways or been cut short.`,
    };
  };
}
