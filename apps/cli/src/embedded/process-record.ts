import { readFile, rename, writeFile } from 'node:fs/promises';
import { z } from 'zod';
import { runProgram } from './run-program';

const processRecord = z.object({
  pid: z.int().positive(),
  started: z.string(),
  port: z.int().optional(),
});

export type ProcessRecord = z.infer<typeof processRecord>;

const STATE_FIELD = 0;
const START_TIME_FIELD = 19;

/** Ids are reused, so a process is known by its id and when it started. A zombie is not running. */
async function startOf(pid: number): Promise<string | undefined> {
  try {
    if (process.platform !== 'linux') {
      const options = { env: { PATH: '/bin:/usr/bin', TZ: 'UTC' } };
      const { stdout } = await runProgram('ps', ['-o', 'state=,lstart=', '-p', `${pid}`], options);
      return stdout.startsWith('Z') ? undefined : stdout.replace(/^\S+/, '').trim();
    }

    const boot = await readFile('/proc/sys/kernel/random/boot_id', 'utf8');
    const stat = await readFile(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');

    return fields[STATE_FIELD] === 'Z' ? undefined : [boot.trim(), fields[START_TIME_FIELD]].join();
  } catch {
    return undefined;
  }
}

export async function recordProcess(file: string, pid: number, port?: number): Promise<void> {
  const record: ProcessRecord = { pid, started: (await startOf(pid)) ?? 'ended', port };

  await writeFile(`${file}.tmp`, JSON.stringify(record));
  await rename(`${file}.tmp`, file);
}

/** The process that the file records, if it is still running. */
export async function runningProcess(file: string): Promise<ProcessRecord | undefined> {
  let record: ProcessRecord;
  try {
    record = processRecord.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch {
    return undefined;
  }

  return (await startOf(record.pid)) === record.started ? record : undefined;
}
