// Files, the record and the page's small print.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { CommandButton } from './command_button.tsx';
import type { Tools } from './view.ts';

export interface MenuActions {
  open: (file: File) => void;
  savePicture: () => void;
  saveRecord: () => void;
  clearRecord: () => void;
}

function ClearButton({ rows, onClear }: { rows: number; onClear: () => void }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  return (
    <button
      disabled={rows === 0}
      onBlur={() => {
        setAsking(false);
      }}
      onClick={(event) => {
        if (isAsking) onClear();
        else event.stopPropagation(); // The menu stays open for the second press.
        setAsking(!isAsking);
      }}
    >
      {isAsking ? 'Press Again to Clear It' : 'Clear the Record'}
    </button>
  );
}

export function Menu(props: {
  tools: Tools;
  rows: number;
  hasRun: boolean;
  actions: MenuActions;
}): JSX.Element {
  const { tools, rows, hasRun, actions } = props;
  const [isOpen, setOpen] = useState(false);
  const close = (): void => {
    setOpen(false);
  };
  return (
    <nav class="row">
      <CommandButton pressed={tools.showsAll} command={{ type: 'showAll', on: !tools.showsAll }}>
        Show All
      </CommandButton>
      <button
        id="record"
        disabled={rows === 0}
        title="Saves your answers and results as a CSV file, to hand in"
        onClick={actions.saveRecord}
      >
        Save Record ({rows})
      </button>
      <button
        aria-expanded={isOpen}
        onClick={() => {
          setOpen(!isOpen);
        }}
      >
        More ▾
      </button>
      <div
        class="menu"
        hidden={!isOpen}
        onClick={close}
        onKeyDown={(event) => {
          if (event.key === 'Escape') close();
        }}
      >
        <div class="card">
          <button onClick={() => document.querySelector<HTMLElement>('input[type=file]')?.click()}>
            Open a Run or Lesson…
          </button>
          <CommandButton command={hasRun ? { type: 'saveRun' } : undefined}>Save Run</CommandButton>
          <CommandButton command={{ type: 'saveLesson' }}>Save Lesson</CommandButton>
          <button disabled={!hasRun} onClick={actions.savePicture}>
            Save Picture
          </button>
          <CommandButton command={hasRun ? { type: 'saveLink' } : undefined}>
            Link to This Moment
          </CommandButton>
          <ClearButton rows={rows} onClear={actions.clearRecord} />
          <button onClick={() => document.querySelector('dialog')?.showModal()}>
            About and Licences
          </button>
        </div>
      </div>
      <input
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ currentTarget: field }) => {
          if (field.files?.[0]) actions.open(field.files[0]);
          field.value = '';
        }}
      />
    </nav>
  );
}
