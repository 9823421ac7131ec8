import { OrganisationRow, type Database } from '@preprocessor/database';
import { DateTime } from 'luxon';

export const loadOrganisation = (db: Database): Promise<OrganisationRow> =>
  db.findOneByOrFail(OrganisationRow, { singleton: true });

/** The calendar date of an instant in a time zone. */
export const dateIn = (timeZone: string, instant: Date = new Date()): string =>
  DateTime.fromJSDate(instant, { zone: timeZone }).toFormat('yyyy-MM-dd');
