import { inflateSync } from 'node:zlib';

/** The text of each page of one of our own PDFs, with a space between its runs. */
export function pagesOf(pdf: Buffer): string[] {
  const file = pdf.toString('latin1');
  const objects = new Map(
    [...file.matchAll(/^(\d+) 0 obj\n(.*?)\nendobj$/gms)].map(([, id, body]) => [id, body]),
  );
  const follow = (from: string, key: string) => objects.get(from.match(`/${key} (\\d+) 0 R`)[1]);
  const streamOf = (object: string) =>
    `${inflateSync(Buffer.from(object.match(/stream\n(.*)\nendstream/s)[1], 'latin1'))}`;

  /** What each of an embedded font's glyphs says, in their order. */
  const lettersOf = (font: string) =>
    [...streamOf(follow(font, 'ToUnicode')).matchAll(/\[(.*)\]/g)]
      .flatMap(([, list]) => list.match(/<.*?>/g))
      .map((hex) => String.fromCharCode(...hex.match(/\w{4}/g).map((unit) => parseInt(unit, 16))));

  return [...objects.values()]
    .filter((object) => object.includes('/Type /Page\n'))
    .map((page) =>
      [...streamOf(follow(page, 'Contents')).matchAll(/\/(F\d+) [\d.]+ Tf\n(.*?)\nET/gs)]
        .map(([, font, run]) => {
          const letters = lettersOf(follow(follow(page, 'Resources'), font));
          const glyphs = run.match(/<\w+>/g).join('').match(/\w{4}/g);
          return glyphs
            .map((glyph) => letters[parseInt(glyph, 16)])
            .join('')
            .trim();
        })
        .join(' '),
    );
}
