import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { ChartPanel } from './chart_panel.tsx';
import { ConditionsPanel } from './conditions_panel.tsx';
import { LessonPanel, Remarks } from './lesson_panel.tsx';
import { Menu, type MenuActions } from './menu.tsx';
import { OddsPanel } from './odds_panel.tsx';
import { Stage } from './stage.tsx';
import { darkScheme } from './theme.ts';
import { Playback } from './toolbar.tsx';
import type { Frame, Panels } from './view.ts';

export interface Shown {
  titles: string[];
  view?: { frame: Frame; sites: Uint8Array; panels: Panels };
  notice: string;
  recordRows: number;
}

interface Props {
  shown: Shown;
  actions: MenuActions & { dismiss: () => void };
}

function Sides({ panels, titles }: { panels: Panels; titles: string[] }): JSX.Element {
  return (
    <>
      <div id="left">
        <div id="words" class="card">
          <LessonPanel lesson={panels.lesson} titles={titles} />
          <Remarks lesson={panels.lesson} />
        </div>
        <ConditionsPanel controls={panels.controls} />
      </div>
      <div id="right">
        {panels.charts.map((chart) => (
          <ChartPanel key={chart.key === 'coverage' ? 'growth' : chart.key} chart={chart} />
        ))}
        {panels.odds.isShown && <OddsPanel odds={panels.odds} />}
      </div>
    </>
  );
}

export function App({ shown: { titles, view, notice, recordRows }, actions }: Props): JSX.Element {
  // Most frames come without new panels.
  const sides = useMemo(
    () => view && <Sides panels={view.panels} titles={titles} />,
    [view?.panels, titles, darkScheme.matches],
  );
  return (
    <>
      <div id="notice" role="alert" hidden={!notice}>
        <p>{notice}</p>
        <button onClick={actions.dismiss}>Dismiss</button>
      </div>
      {view ? (
        <main>
          <h1>Dimerlab</h1>
          <Playback tools={view.panels.tools} />
          <Menu
            tools={view.panels.tools}
            rows={recordRows}
            hasRun={view.frame.kind === 'run'}
            actions={actions}
          />
          <Stage {...view} />
          {sides}
        </main>
      ) : (
        !notice && <p class="waiting">Starting Dimerlab…</p>
      )}
    </>
  );
}
