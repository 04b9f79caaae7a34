import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ChartPainter } from './chart_painter.ts';
import { CommandButton } from './command_button.tsx';
import { useSend, useSize } from './hooks.ts';
import { darkScheme } from './theme.ts';
import type { Chart } from './view.ts';

const growthHelp = 'Red is solid, and green dashed. Faint lines are earlier runs.';
const wordsOf: Record<Chart['key'], { title: string; help: string }> = {
  growth: { title: 'Growth', help: growthHelp },
  coverage: { title: 'Growth', help: growthHelp },
  'free-energy': {
    title: 'Free energy',
    help: 'What a cluster of λ dimers costs. The top is the barrier, at the critical size. Balls are the nuclei now on the lattice.',
  },
  rate: {
    title: 'Nucleation rate',
    help: 'How often a cluster grows to λ dimers. The curve levels off at the nucleation rate K.',
  },
};

export function ChartPanel({ chart }: { chart: Chart }): JSX.Element {
  const send = useSend();
  const element = useRef<HTMLDivElement>(null);
  const painter = useRef<ChartPainter>(null);
  const { width, height } = useSize(element);
  // Most views repeat a chart, which then need not be drawn again.
  const contents = JSON.stringify([chart.key, chart.curves, chart.markers]);
  useLayoutEffect(() => {
    if (!element.current || width === 0) return;
    painter.current ??= new ChartPainter(element.current);
    painter.current.paint(chart, width, height);
  }, [contents, width, height, darkScheme.matches]);
  useLayoutEffect(() => () => painter.current?.destroy(), []);

  const { title, help } = wordsOf[chart.key];
  const tops = chart.markers.filter(({ kind }) => kind === 'top');
  const findings = tops.map(
    ({ colour = '', label }) => `The ${colour} barrier is ${label} dimers.`,
  );
  return (
    <section id={chart.key} class="card chart" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {chart.isPreview && <span class="note">preview</span>}
        {chart.progress !== undefined && (
          <progress aria-label="Sampling" title="Sampling" value={chart.progress} />
        )}
        {title === 'Growth' ? (
          <select
            aria-label="Measure of growth"
            value={chart.key}
            onChange={(event) => {
              send({ type: 'coverage', on: event.currentTarget.value === 'coverage' });
            }}
          >
            <option value="growth">largest cluster</option>
            <option value="coverage">coverage</option>
          </select>
        ) : (
          <CommandButton
            look="quiet"
            title="Keeps these conditions, to compare with others"
            command={{ type: 'pin' }}
          >
            Pin
          </CommandButton>
        )}
      </header>
      <div class="answers row note">
        {tops.map(({ colour, label }) => (
          <span class={colour}>{label}</span>
        ))}
      </div>
      <div class="plot">
        <div ref={element} role="img" title={help} aria-label={[help, ...findings].join(' ')} />
        {chart.curves.length === 0 && <p class="note">{chart.whenEmpty}</p>}
      </div>
      <p class="note">{chart.note}</p>
    </section>
  );
}
