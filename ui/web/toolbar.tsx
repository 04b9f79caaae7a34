import type { JSX } from 'preact';
import { CommandButton } from './command_button.tsx';
import { useHeld, useSend } from './hooks.ts';
import type { Brush } from './lattice_view.tsx';
import { Tool } from './messages.ts';
import type { Tools } from './view.ts';

const brushTools: [name: string, tool: Tool][] = [
  ['Plant Red', Tool.plantRed],
  ['Plant Green', Tool.plantGreen],
  ['Erase', Tool.erase],
];

export function Playback({ tools }: { tools: Tools }): JSX.Element {
  const send = useSend();
  const [step, hold] = useHeld(tools.speedStep);
  return (
    <div id="playback" class="row">
      <CommandButton look="primary" title="Space" command={{ type: 'play', on: !tools.isPlaying }}>
        {tools.isPlaying ? 'Pause' : 'Play'}
      </CommandButton>
      <CommandButton title="The same run from its start (R)" command={{ type: 'restart' }}>
        Restart
      </CommandButton>
      <CommandButton title="Other random numbers (N)" command={{ type: 'newRun' }}>
        New Run
      </CommandButton>
      <label class="speed" title="In time units a second. It never changes what happens.">
        Speed
        <input
          type="range"
          aria-label="Speed"
          aria-valuetext={tools.speed}
          max={tools.speedSteps - 1}
          value={step}
          onInput={({ currentTarget: { valueAsNumber } }) => {
            hold(valueAsNumber);
            send({ type: 'speed', step: valueAsNumber });
          }}
        />
        <span>{tools.speed}</span>
      </label>
    </div>
  );
}

interface HandsProps {
  tools: Tools;
  brush: Brush;
  onBrush: (brush: Brush) => void;
}

/** What can be done to the lattice, and asked of it. */
export function Hands({ tools, brush, onBrush }: HandsProps): JSX.Element {
  return (
    <>
      <div class="row">
        {tools.canPlant && (
          <>
            {brushTools.map(([name, tool]) => (
              <button
                aria-pressed={brush.tool === tool}
                onClick={() => {
                  onBrush({ ...brush, tool: brush.tool === tool ? Tool.none : tool });
                }}
              >
                {name}
              </button>
            ))}
            <label>
              <input
                type="number"
                min={1}
                max={5000}
                defaultValue={brush.dimers}
                onInput={({ currentTarget: field }) => {
                  if (field.value && field.validity.valid)
                    onBrush({ ...brush, dimers: field.valueAsNumber });
                }}
                onBlur={({ currentTarget: field }) => {
                  field.valueAsNumber = brush.dimers;
                }}
              />{' '}
              dimers
            </label>
            <CommandButton
              title="Runs 40 copies from this moment, and counts those in which the nucleus grows"
              command={{ type: 'ask', trial: 'chances' }}
            >
              {tools.trial === 'chances' ? 'Cancel' : 'What are its chances?'}
            </CommandButton>
          </>
        )}
        {tools.canSkip && (
          <CommandButton
            title="Finds a nucleation from many short runs, and plays it"
            command={{ type: 'ask', trial: 'skip' }}
          >
            {tools.trial === 'skip' ? 'Cancel' : 'Skip the wait'}
          </CommandButton>
        )}
      </div>
      {(tools.canPlant || tools.canSkip) && (
        <p id="trial" aria-live={tools.trial ? 'off' : 'polite'}>
          {tools.trialAnswer}
        </p>
      )}
    </>
  );
}
