import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useSend, useSize } from './hooks.ts';
import { LatticeCanvas } from './lattice_view.tsx';
import { Bar } from './odds_panel.tsx';
import type { BoxesFrame, Odds } from './view.ts';

type Group = BoxesFrame['groups'][number];

const gap = 4;

/** As many columns as make the boxes largest. */
function gridFor(count: number, ratio: number, room: { width: number; height: number }): string {
  let best = { columns: 1, width: 0 };
  for (let columns = 1; columns <= count; columns++) {
    const width = Math.min(
      room.width / columns - gap,
      ((room.height * columns) / count - gap) * ratio,
    );
    if (count % columns === 0 && width > best.width) best = { columns, width };
  }
  return `repeat(${best.columns}, ${Math.floor(best.width)}px)`;
}

function Grid({ group, sites }: { group: Group; sites: Uint8Array }): JSX.Element {
  const send = useSend();
  const element = useRef<HTMLDivElement>(null);
  const { width = 1, height = 1 } = group.boxes[0]?.lattice ?? {};
  const columns = gridFor(group.boxes.length, width / height, useSize(element));
  return (
    <div ref={element} class="grid" style={{ gridTemplateColumns: columns, gap: `${gap}px` }}>
      {group.boxes.map(({ index, lattice, winner }) => (
        <button
          class={`box ${winner ?? ''}`}
          style={{ aspectRatio: String(width / height) }}
          aria-label={`Watch box ${index + 1} alone`}
          title="Watch this run alone"
          onClick={() => {
            send({ type: 'visit', index });
          }}
        >
          <LatticeCanvas lattice={lattice} sites={sites} />
          {winner && <span>{winner} first</span>}
        </button>
      ))}
    </div>
  );
}

export function BoxesView(props: {
  frame: BoxesFrame;
  sites: Uint8Array;
  odds: Odds;
}): JSX.Element {
  return (
    <div class="groups">
      {props.frame.groups.map((group, index) => {
        const score = props.odds.scores[index];
        return (
          <div class="group">
            {group.label && <h3>{group.label}</h3>}
            <Grid group={group} sites={props.sites} />
            <div class="score">
              {score?.predicted && <Bar bar={score.predicted} />}
              {score?.counted && <Bar bar={score.counted} />}
              <p class="note">{score?.words}</p>
            </div>
          </div>
        );
      })}
    </div>
  );
}
