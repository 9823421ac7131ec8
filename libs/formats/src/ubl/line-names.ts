import type { EInvoiceSource } from '@preprocessor/contracts';
import type { EInvoice } from './e-invoice';
import { elementsAt, textIn, type XmlElement } from './xml-tree';

const INVOICED_OBJECT = '130';

/** Where the service is looked for, in turn, if the format does not say. */
const USUAL_SOURCES = ['documentReference', 'itemId', 'name'] as const;

const keyOf = (name: string) => name.trim().replace(/\s+/g, ' ').toLowerCase();

/** Finds the texts that can name a line's service or its charge type. */
export class LineNames {
  private readonly ofInvoice: Record<'documentReference' | 'accountingCost', string | null>;

  constructor(private readonly invoice: EInvoice) {
    const { root, syntax } = invoice;
    this.ofInvoice = {
      documentReference: this.invoicedObject(root, syntax.references),
      accountingCost: textIn(root, syntax.accountingCost),
    };
  }

  /** With no line, this gives what the invoice says of all its lines. */
  at(source: EInvoiceSource, line?: XmlElement): string | null {
    if (typeof source === 'object') {
      const wanted = keyOf(source.property);
      return this.properties(line).find(({ name }) => keyOf(name) === wanted)?.value ?? null;
    }
    if (source === 'documentReference') return this.ownReference(line) ?? this.ofInvoice[source];

    const own = textIn(line, this.invoice.syntax.line[source]);
    return own ?? (source === 'accountingCost' ? this.ofInvoice[source] : null);
  }

  usualSource(line?: XmlElement): EInvoiceSource {
    return USUAL_SOURCES.find((source) => this.at(source, line) !== null) ?? 'name';
  }

  ownReference(line: XmlElement | undefined): string | null {
    return this.invoicedObject(line, this.invoice.syntax.line.references);
  }

  properties(line: XmlElement | undefined): { name: string; value: string }[] {
    const { syntax } = this.invoice;

    return elementsAt(line, syntax.line.properties).flatMap((property) => {
      const name = textIn(property, syntax.property.name);
      const value = textIn(property, syntax.property.value);
      return name !== null && value !== null ? [{ name, value }] : [];
    });
  }

  private invoicedObject(parent: XmlElement | undefined, path: string): string | null {
    const { id, typeCode } = this.invoice.syntax.reference;
    const references = elementsAt(parent, path);
    return textIn(
      references.find((reference) => textIn(reference, typeCode) === INVOICED_OBJECT),
      id,
    );
  }
}
