import { plainText } from '@preprocessor/contracts';
import { SaxesParser } from 'saxes';
import { LIMITS } from '../limits';
import { overLimit, UnreadableFile } from '../unreadable-file';

/** UBL's own elements go by their local name. Any other keeps its namespace, so none can pass for them. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

const UBL_NAMESPACE = 'urn:oasis:names:specification:ubl:schema:xsd:';

/** An attached PDF can be most of a file, and none of it is needed. */
const LONGEST_TEXT = 10_000;

export const childrenOf = (element: XmlElement | undefined, name: string) =>
  element?.children.filter((child) => child.name === name) ?? [];

/** The first element along a path such as `Item/Name`. */
export const elementAt = (element: XmlElement | undefined, path: string) =>
  path.split('/').reduce((parent, name) => parent?.children.find((c) => c.name === name), element);

export const textIn = (element: XmlElement | undefined, path: string) =>
  plainText(elementAt(element, path)?.text ?? '').replace(/\s+/g, ' ') || null;

/** Parses XML into a tree. No DTD is read, and no entity but XML's own five is resolved. */
export async function parseXml(pieces: AsyncIterable<string>): Promise<XmlElement> {
  const root: XmlElement = { name: '', attributes: {}, text: '', children: [] };
  const open = [root];
  const parser = new SaxesParser({ xmlns: true });
  let elements = 0;

  const addText = (text: string) => {
    const element = open.at(-1);
    if (!element || element.children.length > 0 || element.text.length >= LONGEST_TEXT) return;
    element.text += text.slice(0, LONGEST_TEXT);
  };

  parser.on('error', (error) => {
    const reason = error.message.slice(0, 200).replace(/^(\d+):(\d+):/, 'line $1, column $2:');
    throw new UnreadableFile(
      'bad-xml',
      `The XML is broken or cut short at ${reason}`.replaceAll('\0', ''),
    );
  });
  parser.on('doctype', () => {
    throw new UnreadableFile('bad-xml', 'The XML has a DOCTYPE, which an invoice may not have.');
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.on('opentag', ({ uri, local, attributes }) => {
    if (open.length > LIMITS.xmlDepth) {
      throw overLimit(
        'The XML',
        LIMITS.xmlDepth,
        'levels of nesting',
        'Ask the supplier for a plain UBL invoice.',
      );
    }
    if (++elements > LIMITS.xmlElements) {
      throw overLimit(
        'The XML',
        LIMITS.xmlElements,
        'elements',
        'Ask the supplier for smaller invoices, or for CSV.',
      );
    }

    const element: XmlElement = {
      name: uri.startsWith(UBL_NAMESPACE) ? local : `{${uri}}${local}`,
      attributes: Object.fromEntries(
        Object.values(attributes).map((a) => [a.name, a.value.trim()]),
      ),
      text: '',
      children: [],
    };
    open.at(-1)?.children.push(element);
    open.push(element);
  });

  let started = false;
  for await (const piece of pieces) {
    const text: string = started ? piece : piece.trimStart();
    if (!started && text !== '' && !text.startsWith('<')) {
      throw new UnreadableFile('wrong-kind', 'This is not XML, so it is not a UBL invoice.');
    }
    started ||= text !== '';
    parser.write(text);
  }
  parser.close();

  return root;
}
