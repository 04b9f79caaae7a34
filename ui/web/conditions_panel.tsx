import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useHeld, useSend } from './hooks.ts';
import { percent } from './theme.ts';
import type { Control, Controls, Slider } from './view.ts';

function SliderTrack({ control, slider }: { control: Control; slider: Slider }): JSX.Element {
  const send = useSend();
  const [value, hold] = useHeld(slider.value);
  const lowestMark = Math.min(...slider.marks.map((mark) => mark.value));
  return (
    <>
      <input
        type="range"
        aria-label={control.label}
        aria-valuetext={control.text}
        min={slider.low.toFixed(slider.decimals)}
        max={slider.high.toFixed(slider.decimals)}
        step={(10 ** -slider.decimals).toFixed(slider.decimals)}
        value={value}
        disabled={!control.acts}
        onInput={({ currentTarget: { valueAsNumber } }) => {
          const text = valueAsNumber.toFixed(slider.decimals);
          send({ type: 'set', key: control.key, text, continues: hold(valueAsNumber) });
        }}
      />
      {control.key.startsWith('mu') && (
        <div
          class="marks"
          title="A flat crystal can grow to the right of its mark, and a round one needs more. The marks are rough."
        >
          {slider.marks.map(({ colour, value: mark }) => {
            const share = (mark - slider.low) / (slider.high - slider.low);
            const isLeft = share > 0.85 || (mark === lowestMark && share > 0.15);
            return (
              <span class={`${colour} ${isLeft ? 'left' : ''}`} style={{ left: percent(share) }}>
                {share < 0 ? '◀' : share > 1 ? '▶' : '▲'}
                <span>{colour}</span>
              </span>
            );
          })}
        </div>
      )}
    </>
  );
}

function ControlRow({ control }: { control: Control }): JSX.Element {
  const send = useSend();
  const [typed, setTyped] = useState<string>();
  const commit = (text: string): void => {
    send({ type: 'set', key: control.key, text, continues: false });
    setTyped(undefined);
  };
  return (
    <div class="control" data-key={control.key} title={control.help}>
      <label>
        {control.label}
        {control.choices.length > 0 ? (
          <select
            value={control.text}
            onChange={(event) => {
              commit(event.currentTarget.value);
            }}
          >
            {control.choices.map((choice) => (
              <option value={choice}>{choice}</option>
            ))}
          </select>
        ) : (
          <input
            type="text"
            value={typed ?? control.text}
            disabled={!control.acts}
            onInput={(event) => {
              setTyped(event.currentTarget.value);
            }}
            onChange={(event) => {
              commit(event.currentTarget.value);
            }}
          />
        )}
      </label>
      {control.slider && <SliderTrack control={control} slider={control.slider} />}
    </div>
  );
}

export function ConditionsPanel({ controls }: { controls: Controls }): JSX.Element | null {
  if (controls.main.length + controls.sections.length === 0) return null;
  const lastReservoir = controls.main.findLast(({ key }) => key.startsWith('mu'));
  return (
    <section id="conditions" class="card" aria-label="Conditions">
      <h2>Conditions</h2>
      {controls.main.map((control) => (
        <div key={control.key}>
          <ControlRow control={control} />
          {control === lastReservoir && <p class="note stability">{controls.stability}</p>}
        </div>
      ))}
      {controls.sections.map((section) => (
        <details key={section.title} open={section.isOpen}>
          <summary>{section.title}</summary>
          {section.controls.map((control) => (
            <ControlRow key={control.key} control={control} />
          ))}
        </details>
      ))}
    </section>
  );
}
