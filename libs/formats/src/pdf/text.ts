import type { Weight } from './fonts';
import { directionOf, lettersOf, type Run, runsOf } from './runs';

export type Pdf = PDFKit.PDFDocument;

export const COLOURS = {
  ink: '#111827',
  quiet: '#555e6d',
  accent: '#1e3a6e',
  warning: '#9a3412',
  rule: '#d9dee6',
  tint: '#f0f3f8',
  bar: '#b9c6dc',
};

const STYLES = {
  display: { weight: 'bold', size: 18, colour: COLOURS.accent },
  title: { weight: 'bold', size: 12, colour: COLOURS.ink },
  heading: { weight: 'bold', size: 11, colour: COLOURS.accent },
  stamp: { weight: 'bold', size: 12, colour: COLOURS.warning },
  strong: { weight: 'bold', size: 8.5, colour: COLOURS.ink },
  body: { weight: 'regular', size: 8.5, colour: COLOURS.ink },
  quiet: { weight: 'regular', size: 8.5, colour: COLOURS.quiet },
  label: { weight: 'bold', size: 7.5, colour: COLOURS.quiet },
  small: { weight: 'regular', size: 7.5, colour: COLOURS.quiet },
} satisfies Record<string, { weight: Weight; size: number; colour: string }>;
export type Style = keyof typeof STYLES;

/** A line's height, and the depth of its baseline, against the size of its type. */
const [LEADING, BASELINE] = [1.4, 1.07];

export interface Line {
  style: Style;
  runs: (Run & { width: number })[];
  width: number;
  height: number;
}

const files = new Map<() => string, string>();

function inFont(pdf: Pdf, { font }: Run, style: Style): Pdf {
  const { weight, size } = STYLES[style];
  const file = files.get(font[weight]) ?? font[weight]();
  files.set(font[weight], file);

  return pdf.font(file).fontSize(size);
}

/** No font has a shape for a tab, any other control character, or a mark of direction. */
const printable = (text: string) =>
  text
    .normalize()
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/[^\P{Cc}\n]/gu, ' ');

/** Breaks text into lines of a width. Beyond the most lines, it ends in an ellipsis. */
export function setText(pdf: Pdf, text: string, style: Style, width: number, most = Infinity) {
  const lines: Line[] = [];

  for (const paragraph of printable(text).split('\n')) {
    const direction = directionOf(paragraph);

    function measure(words: string): Line {
      const runs = runsOf(words.trim(), direction).map((run) => ({
        ...run,
        width: inFont(pdf, run, style).widthOfString(run.text),
      }));
      const height = STYLES[style].size * LEADING;
      return { style, runs, height, width: runs.reduce((all, run) => all + run.width, 0) };
    }

    for (const words of wrap(paragraph, (words) => measure(words).width <= width)) {
      if (lines.length === most) return [...lines.slice(0, -1), cut(pdf, lines, style)];
      lines.push(measure(words));
    }
  }
  return lines;
}

/** The ellipsis hangs in the gap beside the line. */
function cut(pdf: Pdf, lines: Line[], style: Style): Line {
  const ends = [...lines.slice(-1), ...setText(pdf, '…', style, Infinity)];

  return {
    style,
    runs: ends.flatMap(({ runs }) => runs),
    width: ends.reduce((all, { width }) => all + width, 0),
    height: STYLES[style].size * LEADING,
  };
}

const WORDS = new Intl.Segmenter('en', { granularity: 'word' });

/** The places to break a line, the best first. Chinese and Thai have no spaces between words. */
const BREAKS = [
  (text: string) => text.split(/(?<= )/),
  (text: string) => Array.from(WORDS.segment(text), ({ segment }) => segment),
  lettersOf,
];

type Fits = (text: string) => boolean;

function* piecesOf(text: string, fits: Fits, [split, ...finer] = BREAKS): Generator<string> {
  if (!split || fits(text)) yield text;
  else for (const piece of split(text)) yield* piecesOf(piece, fits, finer);
}

function* wrap(paragraph: string, fits: Fits): Generator<string> {
  let line = '';

  for (const piece of piecesOf(paragraph, fits)) {
    if (line !== '' && !fits(line + piece)) {
      yield line;
      line = '';
    }
    line += piece;
  }
  yield line;
}

export const heightOf = (lines: { height: number }[]): number =>
  lines.reduce((all, { height }) => all + height, 0);

const ALIGNMENTS = { left: 0, centre: 0.5, right: 1 };

/** `x` is the lines' left end, middle or right end. Gives the top of the next line. */
export function drawLines(
  pdf: Pdf,
  lines: Line[],
  x: number,
  y: number,
  align: keyof typeof ALIGNMENTS = 'left',
): number {
  const cursor = pdf.y;
  let top = y;

  for (const { style, runs, width, height } of lines) {
    const { size, colour } = STYLES[style];
    let left = x - width * ALIGNMENTS[align];

    for (const run of runs) {
      inFont(pdf, run, style)
        .fillColor(colour)
        .text(run.text, left, top + size * BASELINE, { lineBreak: false, baseline: 'alphabetic' });
      left += run.width;
    }
    top += height;
  }
  pdf.y = cursor;
  return top;
}
