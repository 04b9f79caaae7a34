// One chart on screen. uPlot draws its axes and lines, and this adds the bands and the markers.

import uPlot from 'uplot';
import { darkScheme, themeColour } from './theme.ts';
import type { Chart, Curve, Marker } from './view.ts';

type Span = [low: number, high: number];

const sizeTitle = 'cluster size λ (dimers)';
const axesOf: Record<Chart['key'], { x: string; y: string; leastY: Span }> = {
  growth: { x: 'time', y: 'dimers', leastY: [0, 10] },
  coverage: { x: 'time', y: 'sites covered (%)', leastY: [0, 10] },
  'free-energy': { x: sizeTitle, y: 'F / kT', leastY: [0, 10] },
  rate: { x: sizeTitle, y: 'I(λ) / site / time', leastY: [-8, -7] },
};
const lineOf: Record<Curve['role'], { width: number; alpha: number }> = {
  current: { width: 2, alpha: 1 },
  preview: { width: 2, alpha: 0.45 },
  pinned: { width: 1, alpha: 1 },
  faint: { width: 1, alpha: 0.25 },
};

function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'.charAt(+digit));
  return `10${exponent < 0 ? '⁻' : ''}${digits}`;
}

function tickText(value: number): string {
  return value.toLocaleString('en').replaceAll(',', '\u202f').replace('-', '−');
}

/** An axis stands still while the curves fit it well, so that the eye sees them change. */
function steady(held: Span | undefined, [low, high]: Span): Span {
  const spare = (high - low) / 10;
  const fits = held && held[0] <= low && held[1] >= high && held[1] - held[0] < 2 * (high - low);
  return fits ? held : [low === 0 ? 0 : low - spare / 2, high + spare];
}

function spansOf(chart: Chart): { x: Span; y: Span } {
  const x: Span = [0, 20];
  const y: Span = [...axesOf[chart.key].leastY];
  const cover = (span: Span, value: number): void => {
    span[0] = Math.min(span[0], value);
    span[1] = Math.max(span[1], value);
  };
  for (const [pointX, pointY] of chart.curves.flatMap((curve) => curve.points)) {
    cover(x, pointX);
    cover(y, pointY);
  }
  return { x, y };
}

export class ChartPainter {
  readonly #element: HTMLElement;
  #plot: uPlot | undefined;
  #chart: Chart | undefined;
  #layout = '';
  #spans: { x?: Span; y?: Span } = {};
  #fontSize = 12;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  paint(chart: Chart, width: number, height: number): void {
    const needed = spansOf(chart);
    this.#spans = { x: steady(this.#spans.x, needed.x), y: steady(this.#spans.y, needed.y) };
    this.#chart = chart;
    const tables = chart.curves.map(({ points }): uPlot.AlignedData => [
      points.map(([x]) => x),
      points.map(([, y]) => y),
    ]);
    const data =
      tables.length > 0 ? uPlot.join(tables) : ([[0], [null]] satisfies uPlot.AlignedData);
    const lines = chart.curves.map(({ colour, role }) => colour + role);
    const layout = [chart.key, width, height, darkScheme.matches, ...lines].join();
    if (layout === this.#layout) {
      this.#plot?.setData(data);
      return;
    }
    this.#layout = layout;
    this.destroy();
    this.#plot = new uPlot(this.#options(chart, width, height), data, this.#element);
  }

  destroy(): void {
    this.#plot?.destroy();
  }

  #options(chart: Chart, width: number, height: number): uPlot.Options {
    const em = (this.#fontSize = Math.round(
      0.85 * parseFloat(getComputedStyle(this.#element).fontSize),
    ));
    const font = `${em}px ${themeColour('font')}`;
    const axis = (label: string): uPlot.Axis => ({
      label,
      font,
      labelFont: font,
      labelSize: 1.4 * em,
      gap: 2,
      stroke: themeColour('quiet'),
      grid: { stroke: themeColour('grid'), width: 1 },
      ticks: { show: false },
      values: (_, ticks) => ticks.map(tickText),
    });
    const yAxis = { ...axis(axesOf[chart.key].y), size: 3.4 * em, space: 2 * em };
    if (chart.key === 'rate') {
      yAxis.incrs = [1, 2, 5, 10, 20, 50];
      yAxis.values = (_, ticks) => ticks.map(powerOfTen);
    }
    const lines = chart.curves.map(({ colour, role }): uPlot.Series => ({
      ...lineOf[role],
      stroke: themeColour(colour),
      dash: colour === 'green' ? [6 * devicePixelRatio, 3 * devicePixelRatio] : [],
      spanGaps: true,
      pxAlign: 0,
      points: { show: false },
    }));
    return {
      width,
      height,
      padding: [em / 2, 1.5 * em, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => this.#spans.x ?? [0, 1] },
        y: { range: () => this.#spans.y ?? [0, 1] },
      },
      axes: [{ ...axis(axesOf[chart.key].x), size: 1.5 * em, space: 5 * em }, yAxis],
      series: [{}, ...(lines.length > 0 ? lines : [{}])],
      hooks: { draw: [this.#annotate] },
    };
  }

  readonly #annotate = (plot: uPlot): void => {
    const { ctx: pen, bbox: box } = plot;
    pen.save();
    pen.setLineDash([]);
    pen.lineWidth = devicePixelRatio;
    pen.strokeStyle = themeColour('border');
    pen.strokeRect(box.left, box.top, box.width, box.height);
    pen.beginPath();
    pen.rect(box.left, box.top, box.width, box.height);
    pen.clip();
    for (const curve of this.#chart?.curves ?? [])
      if (curve.role === 'current') drawBand(plot, curve);
    const taken: DOMRect[] = [];
    for (const marker of this.#chart?.markers ?? []) {
      drawMarker(plot, marker, this.#fontSize * devicePixelRatio, taken);
    }
    pen.restore();
  };
}

/** One standard error either way. */
function drawBand(plot: uPlot, { colour, points }: Curve): void {
  if (points.every(([, , error]) => error === 0)) return;
  const pen = plot.ctx;
  const trace = (x: number, y: number): void => {
    pen.lineTo(plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true));
  };
  pen.beginPath();
  for (const [x, y, error] of points) trace(x, y + error);
  for (const [x, y, error] of points.toReversed()) trace(x, y - error);
  pen.fillStyle = `${themeColour(colour)}33`;
  pen.fill();
}

/** Its label takes the first of a few places that no earlier one has, or is left out. */
function drawMarker(plot: uPlot, marker: Marker, em: number, taken: DOMRect[]): void {
  const { ctx: pen, bbox: box } = plot;
  const x = plot.valToPos(marker.x, 'x', true);
  const y = marker.kind === 'edit' ? box.top : plot.valToPos(marker.y, 'y', true);
  pen.fillStyle = pen.strokeStyle = themeColour(marker.colour ?? 'quiet');
  pen.beginPath();
  if (marker.kind === 'ball') {
    pen.arc(x, y, 0.45 * em, 0, 2 * Math.PI);
    pen.fill();
  } else if (marker.kind !== 'tag') {
    pen.setLineDash([em / 8, em / 4]);
    pen.moveTo(x, y);
    pen.lineTo(x, box.top + box.height);
    pen.stroke();
  }

  if (marker.kind === 'top') return; // Its words stand above the chart, where they cover no curve.
  pen.font = `${em}px ${themeColour('font')}`;
  const width = pen.measureText(marker.label).width;
  const left = Math.max(box.left + 3, Math.min(x - width / 2, box.left + box.width - width - 3));
  const isFree = (place: DOMRect): boolean =>
    place.top >= box.top &&
    place.bottom <= box.top + box.height &&
    taken.every(
      (other) =>
        other.right < place.left ||
        other.left > place.right ||
        other.bottom <= place.top ||
        other.top >= place.bottom,
    );
  const place = [-1.7, -2.9, 0.7, 1.9, 3.1]
    .map((shift) => new DOMRect(left, y + shift * em, width, 1.1 * em))
    .find(isFree);
  if (!place) return;
  taken.push(place);
  pen.fillStyle = `${themeColour('card')}cc`;
  pen.fillRect(place.x, place.y, place.width, place.height);
  pen.fillStyle = themeColour(marker.colour ? `${marker.colour}-text` : 'quiet');
  pen.textAlign = 'left';
  pen.textBaseline = 'top';
  pen.fillText(marker.label, place.x, place.y);
}
