// The record's rows, as lines of CSV. The browser keeps them where it allows that.

const storageKey = 'dimerlab.record';

/** Rows that the browser would not keep. They last until the page is left. */
let unkept: string[] = [];

function keptRows(): string[] {
  try {
    const rows: unknown = JSON.parse(localStorage.getItem(storageKey) ?? '[]');
    return Array.isArray(rows) ? rows.filter((row) => typeof row === 'string') : [];
  } catch {
    return []; // A private window or a course site's frame may have no storage.
  }
}

export function recordRows(): string[] {
  return [...keptRows(), ...unkept];
}

/** Reads the rows afresh, since another tab may have added some. False if they are not kept. */
export function addRows(lines: string[]): boolean {
  unkept.push(...lines);
  try {
    localStorage.setItem(storageKey, JSON.stringify(recordRows()));
    unkept = [];
    return true;
  } catch {
    return false;
  }
}

export function clearRecord(): void {
  unkept = [];
  if (keptRows().length > 0) localStorage.removeItem(storageKey);
}
