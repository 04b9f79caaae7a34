// The middle of the page: the lattice or the boxes, with the clock and the timeline.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BoxesView } from './boxes_view.tsx';
import { CommandButton } from './command_button.tsx';
import { useHeld, useSend } from './hooks.ts';
import { type Brush, LatticeView } from './lattice_view.tsx';
import { Tool } from './messages.ts';
import { percent } from './theme.ts';
import { Hands } from './toolbar.tsx';
import type { Frame, Panels, RunFrame } from './view.ts';

const timelineSteps = 1000;

function statusOf(frame: Frame): string {
  const time = `Time ${Math.floor(frame.time)}.`;
  if (frame.kind === 'boxes') return `${time} Many boxes are shown.`;
  const [red, green] = frame.largest;
  return `${time} Largest red cluster: ${red} dimers. Largest green cluster: ${green} dimers.`;
}

function Timeline({ frame, toUndo }: { frame: RunFrame; toUndo: string }): JSX.Element {
  const send = useSend();
  const share = frame.endTime > 0 ? frame.time / frame.endTime : 0;
  const [step, hold] = useHeld(Math.round(share * timelineSteps));
  return (
    <div class="timeline row">
      <span class="note">Timeline</span>
      <div>
        {frame.endTime > 0 &&
          frame.edits.map((time) => <span style={{ left: percent(time / frame.endTime) }} />)}
        <input
          type="range"
          aria-label="Timeline"
          aria-valuetext={`time ${Math.floor(frame.time)}`}
          max={timelineSteps}
          value={step}
          onInput={({ currentTarget: { valueAsNumber } }) => {
            hold(valueAsNumber);
            const time = (frame.endTime * valueAsNumber) / timelineSteps;
            send({ type: 'seek', time: valueAsNumber < timelineSteps ? Math.floor(time) : time });
          }}
        />
      </div>
      <CommandButton look="quiet" title={toUndo} command={toUndo ? { type: 'undo' } : undefined}>
        Undo
      </CommandButton>
    </div>
  );
}

function RunView(props: { frame: RunFrame; sites: Uint8Array; panels: Panels }): JSX.Element {
  const { frame, sites } = props;
  const { tools } = props.panels;
  const [brush, setBrush] = useState<Brush>({ tool: Tool.none, dimers: 100 });
  return (
    <>
      <div class="room" style={{ '--ratio': frame.lattice.width / frame.lattice.height }}>
        <LatticeView
          frame={frame}
          sites={sites}
          brush={tools.canPlant ? brush : { ...brush, tool: Tool.none }}
        />
        {frame.goal && (
          <div id="wait" class="row">
            <label>
              On the way to t = {frame.goal.clock}{' '}
              <progress max={frame.goal.time} value={frame.time} />
            </label>
            <CommandButton command={{ type: 'play', on: false }}>Stop Here</CommandButton>
          </div>
        )}
      </div>
      <div class="key note">
        {frame.key.map(({ swatch, text }) => (
          <span class={swatch} style={{ '--swatch': `var(--${swatch})` }}>
            {text}
          </span>
        ))}
      </div>
      <Timeline frame={frame} toUndo={tools.toUndo} />
      <Hands tools={tools} brush={brush} onBrush={setBrush} />
    </>
  );
}

export function Stage(props: { frame: Frame; sites: Uint8Array; panels: Panels }): JSX.Element {
  const { frame, sites, panels } = props;
  const isStill = !panels.tools.isPlaying && !(frame.kind === 'run' && frame.goal);
  return (
    <section id="stage" class="card" aria-label="The run">
      <header>
        <h2 id="clock">t = {frame.clock}</h2>
        <span class="note">{panels.tools.setUp}</span>
        {frame.kind === 'run' && (
          <span class="coverage" title="The share of the sites that each colour covers">
            <span class="red">■ red {Math.round(100 * frame.coverage[0])}%</span>
            <span class="green">■ green {Math.round(100 * frame.coverage[1])}%</span>
          </span>
        )}
      </header>
      <p id="status" class="unseen" role="status" aria-live={isStill ? 'polite' : 'off'}>
        {statusOf(frame)}
      </p>
      {frame.kind === 'run' ? (
        <RunView frame={frame} sites={sites} panels={panels} />
      ) : (
        <BoxesView frame={frame} sites={sites} odds={panels.odds} />
      )}
    </section>
  );
}
