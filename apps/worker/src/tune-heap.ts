import { setFlagsFromString } from 'node:v8';

/** Suits V8's collector to a process that reads millions of short-lived rows. */
export function tuneHeap(): void {
  // Having seen a file's sample outlive a collection, V8 would put every later row among the old
  // objects, which are far dearer to clear.
  setFlagsFromString('--no-allocation-site-pretenuring');

  // On a large machine it lets the heap grow fourfold between collections.
  setFlagsFromString('--heap-growing-percent=100');
}
