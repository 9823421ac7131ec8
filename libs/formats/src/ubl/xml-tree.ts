import { plainText } from '@preprocessor/contracts';
import { LIMITS } from '../limits';
import { overLimit } from '../unreadable-file';
import { walkXml } from '../xml/walk-xml';

/** UBL's and CII's elements go by their local name. Any other keeps its namespace, so none can pass for them. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

const NAMESPACES = [
  'urn:oasis:names:specification:ubl:schema:xsd:',
  'urn:un:unece:uncefact:data:standard:',
];

/** An attached PDF can be most of a file, and none of it is needed. */
const LONGEST_TEXT = 10_000;

/** Every element along a path such as `Item/Name`. */
export const elementsAt = (element: XmlElement | undefined, path: string) =>
  path
    .split('/')
    .reduce(
      (parents, name) => parents.flatMap(({ children }) => children.filter((c) => c.name === name)),
      element ? [element] : [],
    );

/** The first element along a path. */
export const elementAt = (element: XmlElement | undefined, path: string) =>
  path.split('/').reduce((parent, name) => parent?.children.find((c) => c.name === name), element);

export const textIn = (element: XmlElement | undefined, path: string) =>
  plainText(elementAt(element, path)?.text ?? '').replace(/\s+/g, ' ') || null;

export async function parseXml(pieces: AsyncIterable<string>): Promise<XmlElement> {
  const root: XmlElement = { name: '', attributes: {}, text: '', children: [] };
  const open = [root];
  let elements = 0;

  await walkXml(pieces, {
    open({ uri, local, attributes }) {
      if (++elements > LIMITS.xmlElements) {
        const remedy = 'Ask the supplier for smaller invoices, or for CSV.';
        throw overLimit('The XML', LIMITS.xmlElements, 'elements', remedy);
      }

      const element: XmlElement = {
        name: NAMESPACES.some((known) => uri.startsWith(known)) ? local : `{${uri}}${local}`,
        attributes: Object.fromEntries(
          Object.values(attributes).map((a) => [a.name, a.value.trim()]),
        ),
        text: '',
        children: [],
      };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text(text) {
      const element = open.at(-1);
      if (!element || element.children.length > 0 || element.text.length >= LONGEST_TEXT) return;
      element.text += text.slice(0, LONGEST_TEXT);
    },
    close: () => open.pop(),
  });
  return root;
}
