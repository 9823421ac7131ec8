import { OrganisationRow, type Database } from '@preprocessor/database';
import { DateTime } from 'luxon';

export const loadOrganisation = (db: Database): Promise<OrganisationRow> =>
  db.findOneByOrFail(OrganisationRow, { singleton: true });

/** The calendar date of an instant in a time zone. */
export const dateIn = (timeZone: string, instant: Date = new Date()): string =>
  DateTime.fromJSDate(instant, { zone: timeZone }).toFormat('yyyy-MM-dd');

/** `3 Nov 2026 at 15:00` */
export const timeIn = (timeZone: string, instant: Date): string =>
  DateTime.fromJSDate(instant, { zone: timeZone })
    .setLocale('en-US')
    .toFormat("d LLL yyyy 'at' HH:mm");
