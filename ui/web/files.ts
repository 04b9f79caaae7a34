// Files and links that come in and go out.

import type { LinkFields } from './messages.ts';

export function download(name: string, contents: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

/** Throws URIError for a broken % sign. Unlike in a form's fields, a + stays a plus sign. */
export function fieldsOf(hash: string): LinkFields {
  const parts = hash.slice(1).split('&');
  return parts
    .filter((part) => part !== '')
    .map((part) => {
      const [key = '', ...value] = part.split('=');
      return [decodeURIComponent(key), decodeURIComponent(value.join('='))];
    });
}

export function addressWith(fields: LinkFields): string {
  const address = new URL(location.href);
  address.hash = fields.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join('&');
  return address.href;
}
