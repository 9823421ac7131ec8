import type { UblFormat } from '@preprocessor/contracts';
import { quote } from '../values/parsed';
import type { EInvoice } from './e-invoice';
import { LineNames } from './line-names';

type Settings = Pick<UblFormat, 'serviceFrom' | 'servicePrefix' | 'chargeTypeFrom'>;

const SERVICE_WORD =
  '(?:service|(?:tele)?phone|mobile|msisdn|fnn|nmi|mirn|icp|mpan|mprn|circuit|subscriber)' +
  '(?:[ _-]?(?:number|no\\.?|id|identifier))?';
const SERVICE_PROPERTY = new RegExp(`^${SERVICE_WORD}$`, 'i');
const CHARGE_TYPE_PROPERTY = /^(?:charge|usage|call|cost)[ _-]?(?:type|category|code)$/i;

/** A label and a gap before a number. In "NMI-17" or "ICP17" the letters may be part of it. */
const LABEL = new RegExp(`^${SERVICE_WORD}(?: ?[:#] ?| )(?=\\S*\\d)`, 'i');

/** A name with figures in it, such as a month's, would be a new charge type on every invoice. */
const isKindOfCharge = (name: string | null) => name !== null && /^\D{1,40}$/.test(name);

/** Picks where the service and the charge type come from, where an invoice makes that plain. */
export function guessNames(invoice: EInvoice): { settings: Settings; notes: string[] } {
  const names = new LineNames(invoice);
  const lines = invoice.syntax.lines(invoice.root);
  const settings: Settings = {};
  const notes: string[] = [];

  /** The one property with such a name, if most lines have it. */
  const propertyLike = (pattern: RegExp) => {
    const found = lines.flatMap((line) => names.properties(line).map(({ name }) => name));
    const alike = found.filter((name) => pattern.test(name));
    const isOne = new Set(alike.map((name) => name.toLowerCase())).size === 1;
    return isOne && alike.length * 2 > lines.length ? alike[0] : undefined;
  };

  const serviceProperty = propertyLike(SERVICE_PROPERTY);
  if (serviceProperty && !lines.some((line) => names.ownReference(line))) {
    settings.serviceFrom = { property: serviceProperty };
    notes.push(`The service is taken from the item property ${quote(serviceProperty)}.`);
  }

  const services = lines.map(
    (line) => names.at(settings.serviceFrom ?? names.usualSource(line), line) ?? '',
  );
  const [label, ...otherLabels] = new Set(
    services.filter(Boolean).map((service) => LABEL.exec(service)?.[0]),
  );
  const isItemName = !settings.serviceFrom && lines.some((l) => names.usualSource(l) === 'name');
  if (label && otherLabels.length === 0 && !isItemName) {
    settings.servicePrefix = label;
    notes.push(`${quote(label.trim())} is dropped from the start of each service.`);
  }

  const typeProperty = propertyLike(CHARGE_TYPE_PROPERTY);
  const itemNames = lines.map((line) => names.at('name', line));
  const pairs = new Set(services.map((service, at) => `${service}\n${itemNames[at] ?? ''}`));

  if (typeProperty) {
    settings.chargeTypeFrom = { property: typeProperty };
    notes.push(`The charge type is taken from the item property ${quote(typeProperty)}.`);
  } else if (pairs.size > new Set(services).size && itemNames.every(isKindOfCharge)) {
    settings.chargeTypeFrom = 'name';
    notes.push("The charge type is taken from the item's name, as a service has several items.");
  }
  return { settings, notes };
}
