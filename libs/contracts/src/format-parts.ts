// What the settings of every kind of format are made of.

import { z } from 'zod';
import { ifWrongType } from './limit-words';

export const oneOf = <const Value extends string>(values: readonly Value[]) =>
  z.enum(values, `Expected one of ${values.map((value) => `"${value}"`).join(', ')}.`);

export const whole = (least: number, most: number) => {
  const error = `Expected a whole number from ${least} to ${most}.`;
  return z.int({ error }).min(least, error).max(most, error);
};

export const settings = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `There is no setting "${issue.keys.join('", "')}" here. ` +
          `The settings are ${Object.keys(shape).join(', ')}.`
        : `Expected an object with some of ${Object.keys(shape).join(', ')}.`,
  });

export const settingsIn = (given: object) =>
  Object.values(given).filter((value) => value !== undefined).length;

export const flag = z.boolean('Expected true or false.');
export const cellText = z.string(ifWrongType('Expected text.')).max(200);
export const words = cellText.regex(/^[^\0]*[^\s\0][^\0]*$/, 'Expected some text.');

export const listOf = <Item extends z.ZodType>(item: Item, plural: string) =>
  z.array(item, ifWrongType(`Expected a list of ${plural}.`));

/** A setting that the others rule out or call for: the path to it, and why. */
export type Contradiction = [path: (string | number)[], message: string];

/** How a service's identifier is tidied before it is matched. */
export const identifiersSchema = settings({
  removeSpaces: flag.optional(),
  australianPhone: flag.optional(),
  padTo: whole(1, 50).optional(),
  upperCase: flag.optional(),
});
