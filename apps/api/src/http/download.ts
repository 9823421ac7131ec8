import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';

export async function sendDownload(
  response: Response,
  name: string,
  mediaType: string,
  content: AsyncIterable<Buffer | string> | Iterable<string>,
): Promise<void> {
  await send(response.attachment(name).type(mediaType), content);
}

export async function send(
  response: Response,
  content: AsyncIterable<Buffer | string> | Iterable<string>,
): Promise<void> {
  try {
    await pipeline(content, response);
  } catch (error) {
    const walkedAway =
      error instanceof Error && 'code' in error && error.code === 'ERR_STREAM_PREMATURE_CLOSE';
    if (!walkedAway) throw error;
  }
}
