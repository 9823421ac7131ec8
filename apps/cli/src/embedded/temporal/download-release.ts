import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { extract } from 'tar';
import { type Download, PINNED_VERSION, requireChecksum } from './pinned-cli';

const GITHUB_RELEASE = `https://github.com/temporalio/cli/releases/download/v${PINNED_VERSION}`;

export async function downloadRelease(download: Download): Promise<void> {
  const { folder, signal, releaseUrl = GITHUB_RELEASE } = download;

  async function get(name: string): Promise<Buffer> {
    const url = `${releaseUrl.replace(/\/$/, '')}/${name}`;
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(`${url} answered ${response.status}`);

    return Buffer.from(await response.arrayBuffer());
  }

  const arch = process.arch === 'x64' ? 'amd64' : process.arch;
  const name = `temporal_cli_${PINNED_VERSION}_${process.platform}_${arch}.tar.gz`;

  const checksum = (await get('checksums.txt'))
    .toString()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .find(([, file]) => file === name)?.[0];
  if (checksum === undefined) throw new Error(`checksums.txt does not list ${name}`);

  const archive = join(folder, name);
  await writeFile(archive, await get(name));
  await requireChecksum(archive, checksum);

  await extract({ file: archive, cwd: folder, strict: true, preserveOwner: false }, ['temporal']);
}
