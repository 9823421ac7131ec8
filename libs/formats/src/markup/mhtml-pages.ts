import { damaged } from '../bytes/decompress';

interface PackedPage {
  bytes: Buffer;
  charset: string | undefined;
}

const unquote = (body: string) =>
  body
    .replace(/=\r?\n/g, '')
    .replace(/=([\dA-F]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The pages of a "single file web page". Excel writes one for each sheet, and one of their tabs. */
export function mhtmlPages(file: Buffer): PackedPage[] {
  const text = file.toString('latin1');
  const [, quoted, bare] = /boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(text) ?? [];
  const parts = text.split(`--${quoted ?? bare ?? ''}`).slice(1);
  if (!parts.pop()?.startsWith('--')) throw damaged('MHTML', 'its last part has no end');

  return parts.flatMap((part) => {
    const gap = part.search(/\n\r?\n/);
    const [headers, body] = [part.slice(0, gap), part.slice(gap).trimStart()];
    if (!/^Content-Type:\s*text\/html/im.test(headers) || /tabstrip\.htm/i.test(headers)) return [];

    const transfer = /^Content-Transfer-Encoding:\s*(\S+)/im.exec(headers)?.[1]?.toLowerCase();
    const bytes =
      transfer === 'base64'
        ? Buffer.from(body, 'base64')
        : Buffer.from(transfer === 'quoted-printable' ? unquote(body) : body, 'latin1');
    return [{ bytes, charset: /charset="?([\w-]+)/i.exec(headers)?.[1] }];
  });
}
