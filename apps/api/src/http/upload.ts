import type { Readable } from 'node:stream';
import type { NamedFile } from '@preprocessor/billing';
import { withSpool } from '@preprocessor/database';
import busboy from 'busboy';
import type { Request } from 'express';
import { HttpError } from './http-error';

const FIELD_LIMITS = { fields: 10, fieldSize: 2 ** 20 };

const NO_FILE = 'Expected multipart/form-data with one file, in the field `file`.';

/** Takes the whole upload before any of it is used, so that one that is cut off changes nothing. */
export async function withUpload<Result>(
  request: Request,
  mostBytes: number,
  use: (file: NamedFile, fields: Map<string, string>) => Promise<Result>,
): Promise<Result> {
  const tooLarge = new HttpError(
    413,
    'too-large',
    `The file is over the limit of ${(mostBytes / 2 ** 20).toLocaleString('en-AU')} MB for this upload. Send a smaller one.`,
  );
  if (Number(request.get('Content-Length')) > mostBytes + 2 ** 20) throw tooLarge;

  return withSpool(async (spool) => {
    const { name, fields } = await receive(request, async (stream) => {
      for await (const bytes of stream as AsyncIterable<Buffer>) {
        if (spool.size + bytes.length > mostBytes) throw tooLarge;
        await spool.append(bytes);
      }
    });
    if (spool.size === 0) throw new HttpError(400, 'empty-file', `${name} is empty.`);

    return use({ name, ...spool.content() }, fields);
  });
}

function receive(request: Request, keep: (stream: Readable) => Promise<void>) {
  return new Promise<{ name: string; fields: Map<string, string> }>((resolve, reject) => {
    const fields = new Map<string, string>();
    let kept: Promise<string> | undefined;

    const fail = (error: unknown) => {
      request.unpipe().resume();
      reject(error instanceof HttpError || isSystemError(error) ? error : cutOff());
    };

    const parser = parserFor(request)
      .on('field', (name, value, { valueTruncated }) => {
        if (valueTruncated) fail(fieldTooLong(name));
        else fields.set(name, value);
      })
      .on('fieldsLimit', () => fail(tooManyFields()))
      .on('file', (field, stream, { filename }) => {
        stream.on('error', fail);
        if (field !== 'file' || kept) fail(new HttpError(400, 'no-file', NO_FILE));
        else (kept = keep(stream).then(() => tidyName(filename))).catch(fail);
      })
      .on('error', fail)
      .on('close', () => {
        if (!kept) fail(new HttpError(400, 'no-file', NO_FILE));
        else
          kept.then((name) => {
            resolve({ name, fields });
          }, fail);
      });

    if (request.destroyed) parser.destroy(cutOff());
    request.on('error', () => parser.destroy(cutOff())).pipe(parser);
  });
}

function parserFor({ headers }: Request) {
  try {
    return busboy({ headers, defParamCharset: 'utf8', fileHwm: 2 ** 20, limits: FIELD_LIMITS });
  } catch {
    throw new HttpError(400, 'no-file', NO_FILE);
  }
}

const fieldTooLong = (name: string) =>
  new HttpError(
    413,
    'too-large',
    `The field \`${name}\` is over the limit of ${FIELD_LIMITS.fieldSize / 2 ** 20} MB. Shorten it.`,
  );

const tooManyFields = () =>
  new HttpError(
    413,
    'too-large',
    `The form has more than the limit of ${FIELD_LIMITS.fields} text fields. Send only those that this route takes.`,
  );

const cutOff = () =>
  new HttpError(400, 'upload-cut-off', 'The upload ended before the whole file had come.');

/** A full disk, say, which is no fault of the caller's. */
const isSystemError = (error: unknown): error is Error =>
  error instanceof Error && 'syscall' in error;

const tidyName = (name: string | undefined) =>
  name
    ?.replace(/[\p{Cc}\p{Surrogate}]/gu, '')
    .trim()
    .slice(0, 200)
    .replace(/\p{Surrogate}/u, '') || 'Unnamed file';
