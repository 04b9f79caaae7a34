// ./run web bench [MINUTES]: the page beside the native build. It watches memory for so many minutes.

import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { builtPage, launch, root, type User, withPage } from './page.ts';

interface Speeds {
  tuned: number;
  plain: number;
  /** The tuned engine, held to 128-bit vectors. Only the native build has this. */
  narrow?: number;
}

const minutes = Number(process.argv[2] ?? 10);
const browser = await launch();

function report(what: string, found: string): void {
  console.log(`${what.padEnd(48)}${found}`);
}

function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

/** Runs in the page before its own script, to count its frames and to keep hold of its workers. */
function instrument(): void {
  const seen = (window.seen = { workers: [], views: 0, firstFrame: 0 });
  window.Worker = class extends Worker {
    constructor(script: string) {
      super(script);
      seen.workers.push(this);
      this.addEventListener(
        'message',
        ({ data }) => (seen.views += Number(data.message.type === 'view')),
      );
    }
  };
  const put = CanvasRenderingContext2D.prototype.putImageData;
  CanvasRenderingContext2D.prototype.putImageData = function (...picture) {
    seen.firstFrame ||= performance.now();
    put.apply(this, picture);
  };
}

async function measureEngines(): Promise<void> {
  await withPage(browser, { before: instrument, link: '#time=0' }, async (user) => {
    await user.standsAt(0);
    await user.page.evaluate(() => {
      for (const worker of window.seen.workers)
        worker.postMessage({ message: { type: 'rest', on: true } });
    });
    const inPage = (): Promise<Speeds> =>
      user.page.evaluate(
        () =>
          new Promise((resolve) => {
            const sampler = window.seen.workers[1];
            sampler.onmessage = ({ data }) =>
              data.message.type === 'speeds' && resolve(data.message);
            sampler.postMessage({ message: { type: 'benchmark' }, bytes: new Uint8Array() });
          }),
      );
    // They take turns, so that a busy machine slows both alike.
    const rounds: { page: Speeds; native: Speeds }[] = [];
    while (rounds.length < 9) {
      const native = JSON.parse(
        execFileSync(join(root, 'build/bin/dimerlab-engine-speed'), { encoding: 'utf8' }),
      );
      rounds.push({ native, page: await inPage() });
    }
    for (const [what, inBrowser, beside] of [
      ['Tuned engine, million moves a second', 'tuned', 'tuned'],
      ['The same, against native 128-bit vectors', 'tuned', 'narrow'],
      ['Plain engine', 'plain', 'plain'],
    ]) {
      const page = median(rounds.map((round) => round.page[inBrowser])) / 1e6;
      const native = median(rounds.map((round) => round.native[beside])) / 1e6;
      const share = median(rounds.map((round) => round.page[inBrowser] / round.native[beside]));
      report(what, `${page.toFixed(1)} against ${native.toFixed(1)}: ${(100 * share).toFixed(0)}%`);
    }
  });
}

async function measureFrames(user: User, when: string): Promise<void> {
  const { frames, units } = await user.page.evaluate(async () => {
    const read = () => [
      performance.now(),
      window.seen.views,
      Number(/\d+/.exec(document.getElementById('status').textContent)),
    ];
    await new Promise((resolve) => setTimeout(resolve, 500));
    const before = read();
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const [milliseconds, views, time] = read().map((value, index) => value - before[index]);
    return { frames: (1000 * views) / milliseconds, units: (1000 * time) / milliseconds };
  });
  report(
    `Frames a second, ${when}`,
    `${frames.toFixed(1)}, with ${units.toFixed(0)} units/s played`,
  );
}

/** The first lesson, as a student opens it, with the sampler at work beside it. */
async function measureLesson(): Promise<void> {
  await withPage(browser, { before: instrument }, async (user) => {
    await user.page.waitForFunction(() => window.seen.firstFrame);
    report(
      'First frame',
      `${((await user.page.evaluate(() => window.seen.firstFrame)) / 1000).toFixed(2)} s`,
    );
    await measureFrames(user, 'while the charts are sampled');
    await user.sees('#conditions', 'Both crystals can grow');
    await user.page.waitForFunction(() => !document.querySelector('.chart progress'));
    await user.press('Restart');
    if (await user.page.getByRole('button', { name: 'Play' }).count()) await user.press('Play');
    await measureFrames(user, 'afterwards');
  });
}

async function measureOdds(name: string, link: string): Promise<void> {
  await withPage(browser, { link }, async (user) => {
    await user.press('Play');
    await user.sees('#odds', /\d% ± \d/);
    report(
      `Odds with an error, ${name}`,
      `${((await user.page.evaluate(() => performance.now())) / 1000).toFixed(1)} s`,
    );
  });
}

/** The resident memory of the page's process, which holds its workers too. It needs Linux. */
async function megabytesInUse(): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(
      ({ id }) =>
        Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024,
    );
  return Math.max(...sizes);
}

/** It plays all the while, with a new run and other conditions every ten seconds. */
async function measureMemory(): Promise<void> {
  await withPage(browser, { link: '#lesson=explore&time=1' }, async (user) => {
    const readings: string[] = [];
    for (let round = 1; round <= 6 * minutes; round++) {
      await user.types('mu', (-2.9 + 0.001 * round).toFixed(3));
      await user.press('New Run');
      await user.page.waitForTimeout(10_000);
      if (round % 6 === 0) readings.push((await megabytesInUse()).toFixed(0));
    }
    report('Megabytes in use, after each minute', readings.join(' '));
  });
}

report(`Chromium ${browser.version()}`, `load ${loadavg()[0].toFixed(1)} at the start`);
report('Size of the page', `${(statSync(builtPage).size / 1e6).toFixed(2)} MB`);
await measureLesson();
await measureEngines();
await measureOdds('first lesson', '#time=1');
await measureOdds(
  "paper's conditions",
  '#lesson=explore&mu=-2.9&epsilon_a=-1.02&epsilon_b=-1&alpha=0.5&size=100',
);
if (minutes > 0) await measureMemory();
await browser.close();
