// Starts the workers, shows what they report, and passes on what the user does.

import { program } from 'dimerlab:parts';
import { render } from 'preact';
import { App, type Shown } from './app.tsx';
import { addressWith, download, fieldsOf } from './files.ts';
import { SendContext } from './hooks.ts';
import { LatticePainter } from './lattice_painter.ts';
import type { Bytes, Command, Report } from './messages.ts';
import { addRows, clearRecord, recordRows } from './record.ts';
import { darkScheme } from './theme.ts';
import { type Send, startWorkers } from './workers.ts';

/** That of savedRunByteLimit in core. A larger file is refused before it fills the memory. */
const fileLimitMiB = 256;

const shown: Shown = { titles: [], notice: '', recordRows: recordRows().length };
let post: Send = () => undefined;
let recordHeader = '';
let hasWarnedOfRecord = false;
let isDrawDue = false;
let isFrameAwaited = false;

/** Whatever the user does next puts the last notice away. */
const send: Send = (command, bytes) => {
  tell('');
  post(command, bytes);
};

const actions = {
  dismiss(): void {
    tell('');
  },
  open(file: File): void {
    const refuse = (cause: string): void => {
      tell(`cannot read "${file.name}": ${cause}`);
    };
    if (file.size > fileLimitMiB * 2 ** 20) {
      refuse(`it is larger than the limit of ${fileLimitMiB} MiB`);
      return;
    }
    file.arrayBuffer().then(
      (contents) => {
        send({ type: 'open', name: file.name }, new Uint8Array(contents));
      },
      () => {
        refuse('it is a folder, or the browser may not open it');
      },
    );
  },
  savePicture(): void {
    if (shown.view?.frame.kind !== 'run') return;
    const { frame, sites } = shown.view;
    const canvas = document.createElement('canvas');
    new LatticePainter(canvas).paint(frame.lattice, sites, 1600);
    canvas.toBlob((picture) => {
      if (picture) download(`lattice-t${Math.floor(frame.time)}.png`, picture);
      else tell('The browser could not make the picture.');
    });
  },
  saveRecord(): void {
    // The mark at its start tells spreadsheets of UTF-8.
    download(
      'record.csv',
      new Blob(['\ufeff', recordHeader, ...recordRows()], { type: 'text/csv' }),
    );
  },
  clearRecord(): void {
    clearRecord();
    send({ type: 'forgetRows' });
    countRows();
  },
};

/** The next frame is asked for only once this one is drawn, so a slow screen just gets fewer. */
function drawSoon(): void {
  if (isDrawDue) return;
  isDrawDue = true;
  requestAnimationFrame(() => {
    isDrawDue = false;
    if (!isFrameAwaited) post({ type: 'frame' });
    isFrameAwaited = true;
    const page = (
      <SendContext.Provider value={send}>
        <App shown={{ ...shown }} actions={actions} />
      </SendContext.Provider>
    );
    render(page, document.getElementById('page') ?? document.body);
  });
}

function tell(notice: string): void {
  shown.notice = notice;
  drawSoon();
}

function countRows(): void {
  shown.recordRows = recordRows().length;
  drawSoon();
}

function hear(report: Report, bytes: Bytes): void {
  switch (report.type) {
    case 'started':
      shown.titles = report.titles;
      recordHeader = report.recordHeader;
      if (report.title) document.title = `${report.title} · Dimerlab`;
      break;
    case 'view': {
      const panels = report.panels ?? shown.view?.panels;
      if (panels) shown.view = { frame: report.frame, sites: bytes, panels };
      isFrameAwaited = false;
      drawSoon();
      break;
    }
    case 'rows':
      if (!addRows(report.lines) && !hasWarnedOfRecord) {
        hasWarnedOfRecord = true;
        tell('The browser cannot keep the record here. Save it before you leave this page.');
      }
      countRows();
      break;
    case 'file':
      download(report.name, new Blob([bytes], { type: 'application/json' }));
      break;
    case 'link':
      history.replaceState(null, '', addressWith(report.fields));
      tell(`This link leads here: ${addressWith(report.fields)}`);
      break;
    case 'notice':
      tell(report.text);
      break;
    case 'crashed':
      tell(
        `Part of the simulation has failed (${report.text}). Save the record, and reload the page.`,
      );
  }
}

function followLink(): void {
  try {
    const fields = fieldsOf(location.hash);
    if (fields.length > 0) send({ type: 'link', fields });
  } catch {
    tell('The link cannot be followed: it has a % sign that stands for no letter');
  }
}

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target instanceof Element ? event.target : document.body;
  if (target.closest('input:not([type=range]), select, dialog') || event.altKey || !shown.view)
    return;
  const isPlain = !event.ctrlKey && !event.metaKey;
  const plainKeys: Record<string, Command | undefined> = {
    ' ': target.closest('button, summary')
      ? undefined
      : { type: 'play', on: !shown.view.panels.tools.isPlaying },
    r: { type: 'restart' },
    n: { type: 'newRun' },
  };
  const command = isPlain
    ? plainKeys[event.key]
    : event.key === 'z'
      ? ({ type: 'undo' } as const)
      : undefined;
  if (!command) return;
  event.preventDefault();
  send(command);
}

async function unpackProgram(): Promise<Bytes> {
  const letters = atob(program);
  const packed = new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function start(): Promise<void> {
  const code = await unpackProgram();
  if (!WebAssembly.validate(code)) throw new Error('WebAssembly lacks vectors or exceptions');
  post = startWorkers(code, hear);
  const playlist = document.getElementById('playlist')?.textContent ?? '';
  post({ type: 'start', playlist }, new TextEncoder().encode(recordRows().join('')));
  followLink();
  drawSoon();

  addEventListener('hashchange', followLink);
  addEventListener('keydown', onKeyDown);
  addEventListener('storage', countRows);
  darkScheme.addEventListener('change', drawSoon);
  addEventListener('dragover', (event) => {
    event.preventDefault();
  });
  addEventListener('drop', (event) => {
    event.preventDefault();
    if (event.dataTransfer?.files[0]) actions.open(event.dataTransfer.files[0]);
  });
}

// A browser that cannot even read this script never gets here, and so shows that it is too old.
document.documentElement.classList.add('fit');
start().catch((error: unknown) => {
  console.warn(error);
  document.documentElement.classList.remove('fit');
});
