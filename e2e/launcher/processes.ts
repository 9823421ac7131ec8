import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

function running() {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,state=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , ...args]) => ({ pid: +pid, parent: +parent, args: args.join(' ') }));
}

export function descendantsOf(pid, all = running()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export function stillRunning(processes) {
  return running().filter(({ pid }) => processes.some((other) => other.pid === pid));
}

export function runningOn(folder) {
  return running().filter(({ args }) => args.includes(folder));
}

export async function untilEnded(processes) {
  while (stillRunning(processes).length > 0) await sleep(50);
}

export function crash(processes) {
  for (const { pid } of processes) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      // A Postgres backend may follow its server before its own turn comes.
      if (error.code !== 'ESRCH') throw error;
    }
  }
}
