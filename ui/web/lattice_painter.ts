// The twin of resources/shaders/lattice.frag, without a need for WebGL. Each byte that a site can
// have gets a tile, and a frame copies the tiles of the sites that have changed.

import { darkScheme, themeColour } from './theme.ts';
import type { Lattice } from './view.ts';

type Rgb = [number, number, number];

// The bits of SiteCover. Green without covered is an impurity, and the top three are the ground.
const bit = { covered: 1, green: 2, vertical: 4, tail: 8, small: 16 };
// A dimer's outline, in sites.
const gap = 0.07;
const radius = 0.26;
const smallOpacity = 0.33;

function rgb(name: string): Rgb {
  const value = parseInt(themeColour(name).slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const blend = (part: 0 | 1 | 2): number => from[part] + (to[part] - from[part]) * share;
  return [blend(0), blend(1), blend(2)];
}

function clampShare(value: number): number {
  return Math.min(1, Math.max(0, value));
}

function groundColour(ground: number): Rgb {
  if (ground > 5) return rgb(ground === 6 ? 'reservoir' : 'wall');
  return mix(rgb('card'), rgb('depleted'), ground / 5);
}

/** How far a place lies outside the site's shape. It counts from the site's middle, with y upward. */
function distanceOutside(look: number, x: number, y: number): number {
  if (!(look & bit.covered)) return Math.hypot(x, y) - (0.5 - gap);
  const [along, across] = look & bit.vertical ? [y, x] : [x, y];
  const straight = 0.5 - gap - radius;
  const fromMiddle = Math.abs(along - (look & bit.tail ? -0.5 : 0.5));
  const beyondEnd = Math.max(fromMiddle - 0.5 - straight, 0);
  return Math.hypot(beyondEnd, Math.max(Math.abs(across) - straight, 0)) - radius;
}

function makeTile(look: number, side: number): Uint32Array {
  const under = groundColour(look >> 5);
  const dimer = rgb(look & bit.green ? 'green' : 'red');
  const over =
    look & bit.covered
      ? mix(rgb('card'), dimer, look & bit.small ? smallOpacity : 1)
      : rgb('impurity');
  // Outlines give way to filled sites where a site is too small to show them.
  const detail = clampShare((side - 2) / 2);
  const pixels = new Uint8ClampedArray(4 * side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const outside = distanceOutside(look, (column + 0.5) / side - 0.5, 0.5 - (row + 0.5) / side);
      const inside = 1 + (clampShare(0.5 - outside * side) - 1) * detail;
      const opacity = look & (bit.covered | bit.green) ? inside : 0;
      pixels.set([...mix(under, over, opacity), 255], 4 * (row * side + column));
    }
  }
  return new Uint32Array(pixels.buffer);
}

export class LatticePainter {
  readonly #canvas: HTMLCanvasElement;
  #layout = '';
  #image = new ImageData(1, 1);
  #painted = new Int16Array();
  #tiles: (Uint32Array | undefined)[] = [];

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
  }

  /** The canvas gets whole pixels for each site, and about this many along its width. */
  paint({ width, height, offset }: Lattice, sites: Uint8Array, pixelsWide: number): void {
    const largestSide = Math.floor(2400 / Math.max(width, height));
    const side = Math.max(1, Math.min(Math.ceil(pixelsWide / width), largestSide));
    const layout = [width, height, side, darkScheme.matches].join();
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#canvas.width = width * side;
      this.#canvas.height = height * side;
      this.#image = new ImageData(width * side, height * side);
      this.#painted = new Int16Array(width * height).fill(-1);
      this.#tiles = [];
    }

    const pixels = new Uint32Array(this.#image.data.buffer);
    const painted = this.#painted;
    let hasChanged = false;
    for (let site = 0; site < painted.length; site++) {
      const look = sites[offset + site] ?? 0;
      if (look === painted[site]) continue;
      painted[site] = look;
      hasChanged = true;
      const tile = (this.#tiles[look] ??= makeTile(look, side));
      const top = (height - 1 - Math.floor(site / width)) * side;
      for (let row = 0; row < side; row++) {
        const start = ((top + row) * width + (site % width)) * side;
        for (let column = 0; column < side; column++) {
          pixels[start + column] = tile[row * side + column] ?? 0;
        }
      }
    }
    if (hasChanged)
      this.#canvas.getContext('2d', { alpha: false })?.putImageData(this.#image, 0, 0);
  }
}
