import { dirname, join } from 'node:path';

export type Weight = 'regular' | 'bold';

/** A font's file for each weight. It is found, and read, only when some text needs it. */
export type Font = Record<Weight, () => string>;

/** These packages export only their script, which lies beside the folder of fonts. */
const whole = (name: string, file: string) => () =>
  join(dirname(require.resolve(`@embedpdf/fonts-${name}`)), '../fonts', file);

function subset(script: string): Font {
  const fileOf = (weight: number) => () =>
    require.resolve(
      `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-${weight}-normal.woff`,
    );
  return { regular: fileOf(400), bold: fileOf(600) };
}

const LATIN: Font = {
  regular: whole('latin', 'NotoSans-Regular.ttf'),
  bold: whole('latin', 'NotoSans-SemiBold.ttf'),
};

/** It has simplified and traditional Chinese, and Japanese. */
const HAN: Font = {
  regular: whole('sc', 'NotoSansHans-Regular.otf'),
  bold: whole('sc', 'NotoSansHans-Medium.otf'),
};

const HANGUL: Font = {
  regular: whole('kr', 'NotoSansKR-Regular.otf'),
  bold: whole('kr', 'NotoSansKR-Medium.otf'),
};

/** It has Hebrew, Armenian, Georgian, Lao and many symbols. */
const LAST_RESORT: Font = {
  regular: () => require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
  bold: () => require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'),
};

/** Each has a package of its own in `package.json`. */
// prettier-ignore
const SCRIPTS = ['Arabic', 'Thai', 'Devanagari', 'Bengali', 'Gurmukhi', 'Gujarati', 'Oriya', 'Tamil',
                 'Telugu', 'Kannada', 'Malayalam', 'Sinhala'];

const FONTS: [letters: RegExp, font: Font][] = [
  [/^[\u3000-\u303f\uff00-\uffef]/u, HAN],
  [/^[ -\u036f\u2000-\u206f\u20a0-\u20bf\u2122\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u, LATIN],
  [/^[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Bopomofo}]/u, HAN],
  [/^\p{sc=Hangul}/u, HANGUL],
  ...SCRIPTS.map((script): [RegExp, Font] => [
    new RegExp(`^\\p{scx=${script}}`, 'u'),
    subset(script.toLowerCase()),
  ]),
];

/** The font for the first letter of some text. */
export const fontFor = (text: string): Font =>
  FONTS.find(([letters]) => letters.test(text))?.[1] ?? LAST_RESORT;
