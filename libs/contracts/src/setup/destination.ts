import { z } from 'zod';
import { instantSchema } from '../values';
import { folderSourceSchema, sftpSourceSchema, sourceTestSchema } from './sources';

/** Where exports are delivered. */
const destinationSchema = z.discriminatedUnion('kind', [
  folderSourceSchema.pick({ kind: true, folder: true }),
  sftpSourceSchema.pick({
    kind: true,
    host: true,
    port: true,
    user: true,
    hostKey: true,
    folder: true,
  }),
]);
export type Destination = z.output<typeof destinationSchema>;
export type SftpFolder = Extract<Destination, { kind: 'sftp' }>;

export const deliverySettingsSchema = z.object({
  /** With none, exports are only downloaded. */
  destination: destinationSchema.nullable(),
  secretSetAt: instantSchema.nullable(),
  revision: z.int().min(0),
});
export type DeliverySettings = z.output<typeof deliverySettingsSchema>;

export const deliverySettingsChangeSchema = z.strictObject({
  ...deliverySettingsSchema.omit({ secretSetAt: true }).shape,
  /** A password or a private key, which is never shown again. Left out, the saved one is kept, and null removes it. */
  secret: z.string().min(1).max(20_000).nullish(),
});
export type DeliverySettingsChange = z.output<typeof deliverySettingsChangeSchema>;

export const destinationTestSchema = sourceTestSchema.pick({ failure: true, offeredHostKey: true });
export type DestinationTest = z.output<typeof destinationTestSchema>;
