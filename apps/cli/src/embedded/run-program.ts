import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs a program to its end. Rejects, with what it printed, unless it exits with 0. */
export const runProgram = promisify(execFile);
