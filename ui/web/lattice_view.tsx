import type { JSX, TargetedPointerEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSend, useSize } from './hooks.ts';
import { LatticePainter } from './lattice_painter.ts';
import { Tool } from './messages.ts';
import { percent } from './theme.ts';
import type { Lattice, NucleusLabel, RunFrame } from './view.ts';

export interface Brush {
  tool: Tool;
  dimers: number;
}

interface Site {
  x: number;
  y: number;
}

const arrowSteps: Record<string, Site | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

/** Of a round nucleus, in sites. */
function radiusOf(dimers: number): number {
  return Math.sqrt((2 * dimers) / Math.PI);
}

export function LatticeCanvas(props: { lattice: Lattice; sites: Uint8Array }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<LatticePainter>(null);
  const { width } = useSize(canvas);
  useLayoutEffect(() => {
    if (!canvas.current || width === 0) return;
    painter.current ??= new LatticePainter(canvas.current);
    painter.current.paint(props.lattice, props.sites, width * devicePixelRatio);
  });
  return <canvas ref={canvas} />;
}

/** Each stands above its nucleus, or else below. One that would cover a larger one's is left out. */
function Labels(props: { labels: NucleusLabel[]; lattice: Lattice; width: number }): JSX.Element {
  const { width, height } = props.lattice;
  const em = (parseFloat(getComputedStyle(document.body).fontSize) * width) / props.width; // In sites.
  const placed: (NucleusLabel & { half: number })[] = [];
  for (const label of props.labels) {
    const half = (0.24 * label.text.length + 0.5) * em;
    const reach = radiusOf(label.dimers) + 1.4 * em;
    const x = Math.max(half, Math.min(label.x, width - half));
    const y = label.y + (label.y + reach + em < height ? reach : -reach);
    const covers = (other: (typeof placed)[number]): boolean =>
      Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < 1.6 * em;
    if (!placed.some(covers)) placed.push({ ...label, x, y: Math.max(y, em), half });
  }
  return (
    <>
      {placed.map(({ colour, x, y, text }) => (
        <span
          class={`tag ${colour}`}
          style={{ left: percent(x / width), top: percent(1 - y / height) }}
        >
          {text}
        </span>
      ))}
    </>
  );
}

export function LatticeView(props: {
  frame: RunFrame;
  sites: Uint8Array;
  brush: Brush;
}): JSX.Element {
  const { frame, sites, brush } = props;
  const { width, height } = frame.lattice;
  const send = useSend();
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const [pointer, setPointer] = useState<Site>();
  const hasTool = brush.tool !== Tool.none;

  const inside = ({ x, y }: Site): Site => ({
    x: Math.max(0, Math.min(Math.floor(x), width - 1)),
    y: Math.max(0, Math.min(Math.floor(y), height - 1)),
  });
  const siteUnder = (event: TargetedPointerEvent<HTMLElement>): Site => {
    const box = event.currentTarget.getBoundingClientRect();
    return inside({
      x: ((event.clientX - box.left) / box.width) * width,
      y: ((box.bottom - event.clientY) / box.height) * height,
    });
  };
  const touch = (site: Site, continues: boolean): void => {
    if (hasTool) send({ type: 'touch', ...brush, ...site, continues });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = arrowSteps[event.key];
    const from = inside(pointer ?? { x: width / 2, y: height / 2 });
    if (!hasTool || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) setPointer(inside({ x: from.x + 2 * step.x, y: from.y + 2 * step.y }));
    else touch(from, false);
  };

  return (
    <div
      ref={element}
      id="lattice"
      class={hasTool ? 'lattice with-tool' : 'lattice'}
      style={{ '--ratio': width / height }}
      role={hasTool ? 'application' : 'img'}
      aria-label={
        hasTool ? 'The lattice. Arrow keys move the tool, and Enter uses it.' : 'The lattice'
      }
      tabIndex={hasTool ? 0 : undefined}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (event.button === 0) touch(siteUnder(event), false);
      }}
      onPointerMove={(event) => {
        if (!hasTool) return;
        setPointer(siteUnder(event));
        if (event.buttons === 1 && brush.tool === Tool.erase) touch(siteUnder(event), true);
      }}
      onPointerLeave={() => {
        setPointer(undefined);
      }}
    >
      <LatticeCanvas lattice={frame.lattice} sites={sites} />
      {size.width > 0 && (
        <Labels labels={frame.labels} lattice={frame.lattice} width={size.width} />
      )}
      {hasTool && pointer && (
        <span
          class="outline"
          style={{
            left: percent((pointer.x + 0.5) / width),
            top: percent(1 - (pointer.y + 0.5) / height),
            width: percent((2 * radiusOf(brush.dimers)) / width),
          }}
        />
      )}
    </div>
  );
}
