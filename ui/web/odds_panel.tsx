import type { JSX } from 'preact';
import { CommandButton } from './command_button.tsx';
import { percent } from './theme.ts';
import type { Odds, ShareBar } from './view.ts';

/** The BoxLayout of core, by its numbers. */
const sideBySide = 1;
const layouts: [name: string, layout: number][] = [
  ['1', 0],
  ['4', 2],
  ['9', 3],
  ['16', 4],
  ['1 each', sideBySide],
];

/** Red up to red's share, and green beyond. The line below spans the uncertainty. */
export function Bar({ bar: { text, share, interval } }: { bar: ShareBar }): JSX.Element {
  const kind = share === undefined ? 'empty' : interval ? 'measured' : 'preview';
  return (
    <div class={`share ${kind}`}>
      <p>{text}</p>
      <div class="bar" style={{ '--share': percent(share ?? 0) }}>
        {interval && (
          <span style={{ left: percent(interval[0]), right: percent(1 - interval[1]) }} />
        )}
      </div>
    </div>
  );
}

export function OddsPanel({ odds }: { odds: Odds }): JSX.Element {
  return (
    <section id="odds" class="card" aria-label="Odds">
      <header>
        <h2>Odds</h2>
        <div class="segments" role="group" aria-label="Boxes">
          <span class="note">Boxes</span>
          {layouts
            .filter(([, layout]) => layout !== sideBySide || odds.hasPinned)
            .map(([name, layout]) => (
              <CommandButton command={{ type: 'layout', layout }} pressed={layout === odds.layout}>
                {name}
              </CommandButton>
            ))}
        </div>
      </header>
      {odds.compared.map(({ label, isPinned, bar, rates }, index) => (
        <div>
          {odds.hasPinned && (
            <header>
              <h3>{odds.compared.length > 1 ? label : 'Pinned. Now move a slider.'}</h3>
              {isPinned && (
                <CommandButton look="quiet" command={{ type: 'unpin', index }}>
                  Unpin
                </CommandButton>
              )}
            </header>
          )}
          {odds.scores.length === 0 && <Bar bar={bar} />}
          <p class="note">{rates}</p>
        </div>
      ))}
      <p class="note">{odds.reasons}</p>
    </section>
  );
}
