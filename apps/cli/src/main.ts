#!/usr/bin/env node
import { describeError } from './describe-error';
import { program } from './program';

// A reader that has gone (`| head`, a closed terminal) must not cut an orderly stop short.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
  });
}

// Commands set `process.exitCode` and return: `process.exit` would cut off output still in a pipe.
program.parseAsync().catch((error: unknown) => {
  console.error(describeError(error));
  process.exitCode = 1;
});
