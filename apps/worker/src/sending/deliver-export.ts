import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import {
  beginHandOver,
  deliverableOf,
  findDelivery,
  loadDestination,
  noteDelivered,
  noteDeliveryPlace,
} from '@preprocessor/billing';
import type { Destination, DestinationTest } from '@preprocessor/contracts';
import { ApplicationFailure } from '@temporalio/activity';
import { stepSignal } from '../sources/calling-off';
import type { SourceContext } from '../sources/fetch-input';
import { failureOfTest, misconfigured, secretOf } from '../sources/source';
import { attemptDispatch } from './at-most-once';
import { openFolderTray } from './folder-tray';
import type { OutTray } from './out-tray';
import { openSftpTray } from './sftp-tray';

/** Hidden, and with an ending that no receiver looks for. */
const temporaryName = (id: string, attempt: number) => `.${id}-${attempt}.part`;

export function deliverExport(context: SourceContext, id: string): Promise<void> {
  const { db } = context;

  return attemptDispatch(db, id, async (attempt) => {
    const { name, file } = await deliverableOf(db, (await findDelivery(db, id)).number);
    const temporary = temporaryName(id, attempt.number);

    await withOutTray(context, async (tray, destination) => {
      await noteDeliveryPlace(db, id, placeOf(destination, name));
      for (let earlier = 1; earlier < attempt.number; earlier++)
        await tray.discard(temporaryName(id, earlier));

      try {
        await tray.write(temporary, file.read());
        if (await tray.has(name))
          throw misconfigured(
            `The destination already has a file named ${name}, which was left as it is.`,
          );

        if (!(await beginHandOver(db, attempt))) return;
        await tray.rename(temporary, name);
        await noteDelivered(db, attempt);
      } finally {
        await tray.discard(temporary);
      }
    });
  });
}

/** Takes every step of a delivery, under temporary names only. */
export async function testDestination(context: SourceContext): Promise<DestinationTest> {
  const id = randomUUID();
  const [first, second] = [temporaryName(id, 1), temporaryName(id, 2)];

  try {
    await withOutTray(context, async (tray) => {
      try {
        await tray.write(first, [Buffer.from('A test of delivery, which may be deleted.\n')]);
        await tray.has(second);
        await tray.rename(first, second);
      } finally {
        await Promise.all([tray.discard(first), tray.discard(second)]);
      }
    });
    return { failure: null, offeredHostKey: null };
  } catch (error) {
    if (!(error instanceof ApplicationFailure)) throw error;
    return failureOfTest(error);
  }
}

async function withOutTray(
  context: SourceContext,
  use: (tray: OutTray, destination: Destination) => Promise<void>,
): Promise<void> {
  const { destination, sealedSecret } = await loadDestination(context.db);
  if (!destination) throw misconfigured('Exports have no destination. An admin sets one up.');

  const ended = new AbortController();
  const signal = AbortSignal.any([stepSignal(), ended.signal]);

  try {
    const tray =
      destination.kind === 'folder'
        ? await openFolderTray(destination.folder, context.fileDropRoot)
        : await openSftpTray(
            destination,
            secretOf({ sealedSecret }, context, 'destination'),
            signal,
          );
    await use(tray, destination);
  } finally {
    ended.abort();
  }
}

function placeOf(destination: Destination, name: string): string {
  const path = posix.join(destination.folder, name);
  return destination.kind === 'sftp' ? `${path} on ${destination.host}` : path;
}
