import { parentPort } from 'node:worker_threads';
import { TooVaried } from '@preprocessor/formats/sums';
import type { PackedLines } from './packed-lines';
import { plainSummer } from './summer';

const summer = plainSummer({ limited: true });

parentPort?.on('message', (request: PackedLines[] | 'list') => {
  try {
    parentPort?.postMessage({ answer: request === 'list' ? summer.list() : summer.add(request) });
  } catch (error) {
    if (!(error instanceof TooVaried)) throw error;
    parentPort?.postMessage({ excess: error.excess });
  }
});
