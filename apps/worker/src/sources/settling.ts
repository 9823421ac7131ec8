import type { DroppedFile } from './file-drop';

/** How each file looked when this worker last saw it change. It starts afresh when it grows large. */
const sightings = new Map<string, { version: string; at: number }>();
const MOST_REMEMBERED = 100_000;

export const versionOf = ({ size, modifiedMs }: DroppedFile): string =>
  `${size} ${modifiedMs ?? ''}`;

/**
 * Whether a file has finished being written: it is old enough by its own time or, as a server may
 * give none or a wrong one, it has looked the same for that long.
 */
export function hasSettled(batchType: string, file: DroppedFile, seconds: number): boolean {
  const settledBy = Date.now() - seconds * 1000;
  if (seconds === 0 || (file.modifiedMs !== null && file.modifiedMs <= settledBy)) return true;

  const [key, version] = [`${batchType}/${file.name}`, versionOf(file)];
  const last = sightings.get(key);
  if (last?.version === version) return last.at <= settledBy;

  if (sightings.size >= MOST_REMEMBERED) sightings.clear();
  sightings.set(key, { version, at: Date.now() });
  return false;
}
