import { DEFAULT_TAX } from '@preprocessor/contracts';
import {
  type Database,
  entitiesOf,
  mapRead,
  onlyOf,
  OrganisationRow,
  read,
} from '@preprocessor/database';
import { DateTime } from 'luxon';

export const organisationOf = (db: Database) =>
  mapRead(onlyOf(entitiesOf(db, OrganisationRow)), ({ taxName, taxRates, ...settings }) => {
    const { name, ...rate } = DEFAULT_TAX;
    return { ...settings, taxName: taxName ?? name, taxRates: taxRates ?? [rate] };
  });

export const loadOrganisation = (db: Database) => read(db, organisationOf(db));

/** The calendar date of an instant in a time zone. */
export const dateIn = (timeZone: string, instant: Date = new Date()): string =>
  DateTime.fromJSDate(instant, { zone: timeZone }).toFormat('yyyy-MM-dd');

/** `3 Nov 2026 at 15:00` */
export const timeIn = (timeZone: string, instant: Date): string =>
  DateTime.fromJSDate(instant, { zone: timeZone })
    .setLocale('en-US')
    .toFormat("d LLL yyyy 'at' HH:mm");
