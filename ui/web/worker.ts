// One copy of the C++ program, which works in short pieces and hears messages in between.

import loadCore, { type Core } from 'dimerlab:core';
import type { Bytes, Command, Order, Parcel, Relayed, Report } from './messages.ts';

let core: Core | undefined;
let isResting = false;
let isWorkDue = false;
let timer: ReturnType<typeof setTimeout> | undefined;
/** Those that came while the program was loading. */
const unread: Parcel<Command | Relayed>[] = [];
// Unlike a timer, it comes back without a delay.
const atOnce = new MessageChannel();

function send(message: Report | Relayed, bytes: Bytes = new Uint8Array()): void {
  postMessage({ message, bytes }, { transfer: [bytes.buffer] });
}

function crash(error: unknown): void {
  core = undefined;
  send({ type: 'crashed', text: String(error) });
}

function copyInto(program: Core, bytes: Uint8Array): number {
  const address = program._malloc(bytes.length + 1);
  if (address === 0) throw new Error('out of memory');
  program.HEAPU8.set(bytes, address);
  return address;
}

function hand(program: Core, { message, bytes }: Parcel<Command | Relayed>): void {
  const json = new TextEncoder().encode(JSON.stringify(message));
  const jsonAt = copyInto(program, json);
  const bytesAt = copyInto(program, bytes);
  program._dimerlab_take(jsonAt, json.length, bytesAt, bytes.length);
  program._free(jsonAt);
  program._free(bytesAt);
}

function workSoon(): void {
  if (isWorkDue) return;
  isWorkDue = true;
  atOnce.port2.postMessage(null);
}

atOnce.port1.onmessage = () => {
  isWorkDue = false;
  clearTimeout(timer);
  if (!core) return;
  try {
    for (const parcel of unread.splice(0)) hand(core, parcel);
    const wait = isResting ? -1 : core._dimerlab_work();
    if (wait === 0) workSoon();
    else if (wait > 0) timer = setTimeout(workSoon, wait);
  } catch (error) {
    crash(error);
  }
};

async function load(wasmBinary: Uint8Array): Promise<void> {
  const decoder = new TextDecoder();
  core = await loadCore({
    wasmBinary,
    locateFile: (name) => name,
    onSend: (json, bytes) => {
      send(JSON.parse(decoder.decode(json)) as Report | Relayed, bytes);
    },
  });
  workSoon();
}

onmessage = ({ data: { message, bytes } }: MessageEvent<Parcel<Order | Command | Relayed>>) => {
  if (message.type === 'load') load(bytes).catch(crash);
  else if (message.type === 'rest') isResting = message.on;
  else unread.push({ message, bytes });
  workSoon();
};
