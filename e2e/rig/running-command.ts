import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

export const WORKSPACE = join(__dirname, '..', '..');
export const BUILT_COMMAND = join(WORKSPACE, 'dist', 'preprocessor.js');

/** A slow machine is no failure: only a command that has gone silent this long is given up on. */
const SILENCE_MS = 100_000;
const PRODUCT_SETTING = /^(DATABASE_URL|HOST|PORT|LOG_LEVEL)$|^(TEMPORAL|PREPROCESSOR|OIDC|SMTP)_/;

export interface CommandOptions extends Pick<SpawnOptions, 'cwd' | 'uid' | 'gid' | 'detached'> {
  env?: NodeJS.ProcessEnv;
  /** What runs, if not this workspace's built command. */
  program?: [string, ...string[]];
  onLine?: (line: string) => void;
}

/** The built `preprocessor` command as a child process, with all that it has printed. */
export class RunningCommand {
  output = '';

  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;

  private readonly child: ChildProcessWithoutNullStreams;
  private closed = false;
  private heardAt = 0;

  constructor(
    private readonly args: string[],
    { env, program, onLine, ...options }: CommandOptions = {},
  ) {
    // A developer's own DATABASE_URL must never reach a test.
    const inherited = Object.entries(process.env).filter(([name]) => !PRODUCT_SETTING.test(name));
    const [file, ...before] = program ?? [process.execPath, BUILT_COMMAND];

    this.child = spawn(file, [...before, ...args], {
      ...options,
      env: { ...Object.fromEntries(inherited), PREPROCESSOR_CHECK_ANSWERS: 'true', ...env },
    });

    for (const input of [this.child.stdout, this.child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        this.output += `${line}\n`;
        this.heardAt = Date.now();
        onLine?.(line);
      });
    }

    this.exited = once(this.child, 'close').then(() => {
      this.closed = true;
      return this.child.exitCode;
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  get running(): boolean {
    return !this.closed;
  }

  /** Waits for the pattern to be printed, and answers its first group, or else all of it. */
  async waitFor(pattern: RegExp): Promise<string> {
    this.heardAt = Date.now();

    for (;;) {
      const match = pattern.exec(this.output);
      if (match) return match[1] ?? match[0];

      if (this.closed || Date.now() - this.heardAt > SILENCE_MS)
        throw this.failure(`never printed ${pattern.source}`);
      await sleep(20);
    }
  }

  async succeeded(): Promise<void> {
    const code = await this.exited;
    if (code !== 0) throw this.failure(`exited with ${String(code)}`);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }

  private failure(what: string): Error {
    return new Error(`"preprocessor ${this.args.join(' ')}" ${what}. It printed:\n${this.output}`);
  }
}
