import bidiFactory from 'bidi-js';
import { type Font, fontFor } from './fonts';

/** Some of a line, in one font and one direction. */
export interface Run {
  text: string;
  font: Font;
}

export type Direction = 'ltr' | 'rtl';

const bidi = bidiFactory();
const GRAPHEMES = new Intl.Segmenter('en', { granularity: 'grapheme' });

const WESTERN = /^[ -\u024f\u2013\u2014\u2019\u2026]*$/;

/** The font's own layout turns these round, even where they are digits that should not be. */
const TURNED_BY_FONT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;

/** Each letter with its marks. */
export const lettersOf = (text: string): string[] =>
  Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);

export const directionOf = (paragraph: string): Direction =>
  !WESTERN.test(paragraph) && bidi.getEmbeddingLevels(paragraph).paragraphs[0]?.level === 1
    ? 'rtl'
    : 'ltr';

/** A line's runs from left to right, by Unicode's bidirectional algorithm. */
export function runsOf(line: string, direction: Direction): Run[] {
  if (line === '') return [];
  if (direction === 'ltr' && WESTERN.test(line)) return [{ text: line, font: fontFor(line) }];

  const embedding = bidi.getEmbeddingLevels(line, direction);
  const runs: (Run & { start: number; level: number })[] = [];

  for (const { segment, index } of GRAPHEMES.segment(line)) {
    const [font, level, last] = [fontFor(segment), embedding.levels[index] ?? 0, runs.at(-1)];

    if (last?.font === font && last.level === level) last.text += segment;
    else runs.push({ text: segment, font, level, start: index });
  }

  const order = bidi.getReorderedIndices(line, embedding);
  return runs
    .sort((one, other) => order.indexOf(one.start) - order.indexOf(other.start))
    .map(({ text, font, level }) => ({
      font,
      text: (level % 2 === 1) === TURNED_BY_FONT.test(text) ? text : turned(text),
    }));
}

const turned = (text: string) =>
  lettersOf(text)
    .reverse()
    .map((letter) => bidi.getMirroredCharacter(letter) ?? letter)
    .join('');
