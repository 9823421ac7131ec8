import { parentPort } from 'node:worker_threads';
import type { PackedLines } from './packed-lines';
import { plainSummer } from './summer';

const summer = plainSummer();

parentPort?.on('message', (request: PackedLines[] | 'list') => {
  parentPort?.postMessage(request === 'list' ? summer.list() : summer.add(request));
});
