import iconv from 'iconv-lite';

const DECLARATION = /^\s*<\?xml[^>]*encoding=["']([\w-]+)|<meta\s[^>]{0,200}charset=["']?([\w-]+)/i;

/** Unicode and Western encodings are told from the bytes, as editors leave declarations stale. */
export function trustedEncoding(name: string | undefined): string | undefined {
  if (name === undefined || /^(?:utf|ucs|unicode)|ascii|1252$|8859-1$/i.test(name))
    return undefined;
  return iconv.encodingExists(name) ? name.toLowerCase() : undefined;
}

/** What XML or a web page says that its encoding is. */
export function declaredEncoding(head: Buffer): string | undefined {
  const [, ofXml, ofPage] = DECLARATION.exec(head.toString('latin1', 0, 4096)) ?? [];
  return trustedEncoding(ofXml ?? ofPage);
}
