import { SaxesParser, type SaxesTagNS } from 'saxes';
import { LIMITS } from '../limits';
import { overLimit, UnreadableFile } from '../unreadable-file';

export type Tag = SaxesTagNS;

export interface XmlVisitor {
  open(tag: Tag): void;
  text(text: string): void;
  close(tag: Tag): void;
}

/** An attribute by its local name, as each program has its own prefixes. */
export const attributeOf = (tag: Tag, name: string) =>
  Object.values(tag.attributes).find(({ local }) => local === name)?.value;

/** Streams XML past a visitor. No DTD is read, and no entity but XML's own five is resolved. */
export async function walkXml(pieces: AsyncIterable<string>, visitor: XmlVisitor): Promise<void> {
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;

  parser.on('error', (error) => {
    const reason = error.message.slice(0, 200).replace(/^(\d+):(\d+):/, 'line $1, column $2:');
    throw new UnreadableFile(
      'bad-xml',
      `The XML is broken or cut short at ${reason}`.replaceAll('\0', ''),
    );
  });
  parser.on('doctype', () => {
    throw new UnreadableFile(
      'bad-xml',
      'The XML has a DOCTYPE, which an invoice or a workbook may not have.',
    );
  });
  parser.on('text', (text) => visitor.text(text));
  parser.on('cdata', (text) => visitor.text(text));
  parser.on('opentag', (tag) => {
    if (++depth > LIMITS.xmlDepth) {
      const remedy = 'Ask the supplier for a plain e-invoice, or for CSV.';
      throw overLimit('The XML', LIMITS.xmlDepth, 'levels of nesting', remedy);
    }
    visitor.open(tag);
  });
  parser.on('closetag', (tag) => {
    depth--;
    visitor.close(tag);
  });

  let started = false;
  for await (const piece of pieces) {
    const text: string = started ? piece : piece.trimStart();
    if (!started && text !== '' && !text.startsWith('<')) {
      throw new UnreadableFile('wrong-kind', 'This is not XML, so it is not an e-invoice.');
    }
    started ||= text !== '';
    parser.write(text);
  }
  parser.close();
}
