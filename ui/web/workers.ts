// The page's three workers: one plays, one samples the estimates, and one is made for each trial.

import { workerScript } from 'dimerlab:parts';
import type { Bytes, Command, Order, Parcel, Relayed, Report } from './messages.ts';

export type Send = (command: Command, bytes?: Bytes) => void;

/** In milliseconds. A sampler that is longer over a step of old conditions is replaced. */
const patience = 1500;

function post(worker: Worker, message: Order | Command | Relayed, bytes?: Bytes): void {
  worker.postMessage({ message, bytes: bytes ?? new Uint8Array() });
}

export function startWorkers(
  program: Bytes,
  onReport: (report: Report, bytes: Bytes) => void,
): Send {
  const script = URL.createObjectURL(new Blob([workerScript], { type: 'text/javascript' }));
  const stage = start();
  let sampler = start();
  let trial: Worker | undefined;
  let samplerHasAnswered = false;
  let lastSample: Parcel<Relayed> | undefined;
  let watchdog: ReturnType<typeof setTimeout> | undefined;

  function start(): Worker {
    const worker = new Worker(script);
    worker.onmessage = (event: MessageEvent<Parcel<Report | Relayed>>) => {
      route(event.data);
    };
    worker.onerror = (event) => {
      onReport(
        { type: 'crashed', text: event.message || 'no worker could start' },
        new Uint8Array(),
      );
    };
    post(worker, { type: 'load' }, program);
    post(worker, { type: 'rest', on: document.hidden });
    return worker;
  }

  function replaceSampler(): void {
    sampler.terminate();
    sampler = start();
    samplerHasAnswered = false;
    watchdog = undefined;
    if (lastSample) post(sampler, lastSample.message, lastSample.bytes);
  }

  function route({ message, bytes }: Parcel<Report | Relayed>): void {
    switch (message.type) {
      case 'sample':
        lastSample = { message, bytes };
        post(sampler, message, bytes);
        if (samplerHasAnswered) watchdog ??= setTimeout(replaceSampler, patience);
        break;
      case 'estimates':
        samplerHasAnswered = true;
        clearTimeout(watchdog);
        watchdog = undefined;
        post(stage, message, bytes);
        break;
      case 'trial':
        trial = start();
        post(trial, message, bytes);
        break;
      case 'endTrial':
        trial?.terminate();
        break;
      case 'trialAnswer':
      case 'trialRow':
      case 'trialPath':
      case 'trialEnded':
        post(stage, message, bytes);
        break;
      default:
        onReport(message, bytes);
    }
  }

  document.addEventListener('visibilitychange', () => {
    for (const worker of [stage, sampler]) post(worker, { type: 'rest', on: document.hidden });
  });
  return (command, bytes) => {
    post(stage, command, bytes);
  };
}
