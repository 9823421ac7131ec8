import type { FolderSource } from '@preprocessor/contracts';
import { constants } from 'node:fs';
import { lstat, open, readdir, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { OpenDrop } from './file-drop';
import { misconfigured, unreachable } from './source';

const failed =
  (what: string) =>
  ({ code = 'unknown' }: NodeJS.ErrnoException): never => {
    const cause = { EACCES: 'the worker may not read it', ENOTDIR: 'it is not a folder' }[code];
    throw unreachable(`${what} cannot be read: ${cause ?? code}.`);
  };

/** The real path of a folder, which must lie below the operator's root. */
export async function confinedFolder(
  folder: string,
  fileDropRoot: string | undefined,
): Promise<string> {
  if (fileDropRoot === undefined) {
    throw misconfigured(
      'No folder may be used until the operator sets PREPROCESSOR_FILE_DROP_ROOT.',
    );
  }

  const requireBelow = (root: string, path: string) => {
    const way = relative(root, path);
    if (way.split(sep)[0] === '..' || isAbsolute(way))
      throw misconfigured(`The folder "${folder}" is not below the file-drop root.`);
    return path;
  };
  const real = (path: string) =>
    realpath(path).catch(() => {
      throw unreachable(`There is no folder "${folder}" below the file-drop root.`);
    });

  // Checked as it is written, and again with every link followed.
  const written = requireBelow(fileDropRoot, resolve(fileDropRoot, folder));
  return requireBelow(await real(fileDropRoot), await real(written));
}

export const openFolder: OpenDrop<FolderSource> = async ({ folder }, { fileDropRoot, signal }) => {
  const path = await confinedFolder(folder, fileDropRoot);

  return {
    async list() {
      const names = await readdir(path).catch(failed(`The folder "${folder}"`));
      const files = await Promise.all(
        names.map(async (name) => {
          // A file that is renamed into place may be gone between the listing and this.
          const stats = await lstat(join(path, name)).catch(() => null);
          return stats?.isFile() ? [{ name, size: stats.size, modifiedMs: stats.mtimeMs }] : [];
        }),
      );
      return files.flat();
    },

    async *read({ name }) {
      const file = await open(join(path, name), constants.O_RDONLY | constants.O_NOFOLLOW).catch(
        failed(name),
      );
      yield* file.createReadStream({ highWaterMark: 1024 * 1024, signal });
    },
  };
};
