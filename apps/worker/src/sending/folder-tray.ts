import { link, lstat, rename, unlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { confinedFolder } from '../sources/folder';
import { unreachable } from '../sources/source';
import type { OutTray } from './out-tray';

const CAUSES: Record<string, string> = {
  EACCES: 'the worker may not write there',
  EROFS: 'it is read-only',
  ENOSPC: 'its disk is full',
  ENOTDIR: 'it is not a folder',
  EEXIST: 'the name is taken',
};

/** What a file system without hard links answers, as some network shares do. */
const NO_LINKS = ['EPERM', 'ENOTSUP', 'ENOSYS'];

export async function openFolderTray(folder: string, root: string | undefined): Promise<OutTray> {
  const path = await confinedFolder(folder, root);
  const at = (name: string) => join(path, name);

  const failed = (error: NodeJS.ErrnoException): never => {
    // Anything else is a failure to read the export, and no fault of the folder.
    if (error.path === undefined && error.code !== 'ENOSPC') throw error;

    const { code = 'unknown' } = error;
    throw unreachable(`The folder "${folder}" cannot be written to: ${CAUSES[code] ?? code}.`);
  };

  const has = (name: string) =>
    lstat(at(name)).then(
      () => true,
      () => false,
    );
  const discard = (name: string) => unlink(at(name)).catch(() => undefined);

  return {
    has,
    discard,
    write: (name, content) =>
      writeFile(at(name), content, { flag: 'wx', flush: true }).catch(failed),

    // A link fails where the name is taken, whereas a rename would replace the file.
    async rename(from, to) {
      const renameInstead = async (error: NodeJS.ErrnoException) =>
        NO_LINKS.includes(error.code ?? '') && !(await has(to))
          ? rename(at(from), at(to)).catch(failed)
          : failed(error);

      await link(at(from), at(to)).catch(renameInstead);
      await discard(from);
    },
  };
}
