// The colours of page.css, for drawing on a canvas.

export const darkScheme = matchMedia('(prefers-color-scheme: dark)');

/** As #rrggbb. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function percent(share: number): string {
  return `${(100 * Math.min(1, Math.max(0, share))).toFixed(2)}%`;
}
