// The page's runs against the command line's, and its links and files.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { lessons, pageOfLessons } from './lessons.ts';
import { cli, launch, readJson, scratch, withPage, writeScratch } from './page.ts';

const browser = await launch();
after(() => browser.close());
const file = pageOfLessons();

const lastFrame = (path) => readJson(path).frames.at(-1);

/** Runs the command line, and returns its last frame and its largest clusters. */
function commandLine(...flags) {
  const { largest } = JSON.parse(cli('run', ...flags, '--json', '--save', 'cli.json'));
  return { frame: lastFrame(join(scratch, 'cli.json')), red: largest.A, green: largest.B };
}

/** Fails unless the command line, going on from one saved run, comes to the end of another. */
function assertLeadsTo(earlier, later, ...flags) {
  const { moves, lattice } = lastFrame(later);
  const movesPerTimeUnit = 5 * 48;
  const { frame } = commandLine('--resume', earlier, '--time', moves / movesPerTimeUnit, ...flags);
  assert.ok(moves > lastFrame(earlier).moves);
  assert.deepEqual([frame.moves, frame.lattice], [moves, lattice]);
}

test('a link gives the lattice of the command line, with each engine', async () => {
  const cases = [
    { seed: '7', mu: '-2.7' },
    { seed: '18446744073709551615', size: '150x130', alpha: '0.3' },
    { walls: 'pore', wall_energy_b: '-0.5', impurity_density: '0.01' },
    { transport: 'local', conversion: '0.1' },
  ];
  await withPage(browser, { file }, async (user) => {
    for (const [index, settings] of cases.entries()) {
      const time = 3000 + index;
      await user.follows(`#lesson=plain&time=${time}&${new URLSearchParams(settings)}`);
      await user.standsAt(time);
      const flags = Object.entries(settings).map(
        ([key, value]) => `--${key.replaceAll('_', '-')}=${value}`,
      );
      const { frame, red, green } = commandLine('--preset', 'plain.json', '--time', time, ...flags);
      assert.deepEqual(await user.status(), { time, red, green });
      assert.deepEqual(lastFrame(await user.saves('Save Run')), frame);
    }
  });
});

test('the canvas shows each dimer where the command line has it', async () => {
  await withPage(browser, { file, link: '#lesson=nucleus&time=500' }, async (user) => {
    await user.standsAt(500);
    const { lattice } = commandLine('--preset', 'nucleus.json', '--time', 500).frame;
    const expected = Array.from({ length: 48 }, () => Array(64).fill('.'));
    for (const species of ['a', 'b']) {
      for (const [, x, y, axis] of lattice[species].matchAll(/(\d+),(\d+)([hv])/g)) {
        expected[+y][+x] = species;
        expected[(+y + Number(axis === 'v')) % 48][(+x + Number(axis === 'h')) % 64] = species;
      }
    }
    const picture = readFileSync(await user.saves('Save Picture'));
    assert.deepEqual([picture.readUInt32BE(16), picture.readUInt32BE(20)], [1600, 1200]);
    const drawn = await user.page.locator('#lattice canvas').evaluate((canvas) => {
      const side = canvas.width / 64;
      const colourAt = (x, y) => {
        const [red, green] = canvas
          .getContext('2d')
          .getImageData((x + 0.5) * side, (47.5 - y) * side, 1, 1).data;
        return red > green ? 'a' : green > red ? 'b' : '.';
      };
      return Array.from({ length: 48 }, (_, y) =>
        Array.from({ length: 64 }, (_, x) => colourAt(x, y)),
      );
    });
    assert.deepEqual(drawn, expected);
  });
});

test('after a change, a planting and an erasure, both programs go on alike', async () => {
  await withPage(browser, { file, link: '#lesson=plain&time=300' }, async (user) => {
    await user.standsAt(300);
    const start = await user.saves('Save Run');
    await user.types('mu', '−2,95');
    await user.playsPast(600);
    assertLeadsTo(start, await user.saves('Save Run'), '--mu=-2.95');

    await user.press('Plant Green');
    await user.clicksLattice(0.26, 0.26);
    await user.sees('#status', /green cluster: 1\d\d /);
    await user.press('Erase');
    await user.clicksLattice(0.76, 0.76);
    const edited = await user.saves('Save Run');
    const [, { plant }, { erase }] = readJson(edited).edits;
    assert.deepEqual([plant.species, plant.x, plant.y, plant.dimers], ['B', 16, 35, 100]);
    assert.deepEqual(erase, { x: 48, y: 11, radius: 8 });
    await user.playsPast((await user.status()).time + 300);
    assertLeadsTo(edited, await user.saves('Save Run'));
  });
});

test('the timeline goes back to the same lattice', async () => {
  await withPage(browser, { file, link: '#lesson=nucleus&time=1000' }, async (user) => {
    await user.standsAt(1000);
    await user.page.getByLabel('Timeline').fill('400');
    await user.standsAt(400);
    const { red, green } = commandLine('--preset', 'nucleus.json', '--time', 400);
    assert.deepEqual(await user.status(), { time: 400, red, green });
  });
});

test('a bad link is refused in words, and the run stays', async () => {
  await withPage(browser, { file, link: '#lesson=plain&time=50' }, async (user) => {
    await user.standsAt(50);
    const refusals = {
      '#lesson=nucleos': /no lesson "nucleos".*"nucleus"/,
      '#alpah=0.2': /no parameter "alpah".*"alpha"/,
      '#alpha=2': /from 0 to 1/,
      '#time=-1': /time must be a number/,
      '#seed=1&seed=2': /seed twice/,
      '#lesson=%E0%A4%A': /% sign/,
    };
    for (const [link, words] of Object.entries(refusals)) {
      await user.follows(link);
      assert.match(await user.sees('#notice p', words), /^The link cannot be followed/);
      assert.equal((await user.status()).time, 50);
    }
  });
});

test('a long wait shows its progress, and can be stopped and linked to', async () => {
  await withPage(browser, { file, link: '#lesson=plain&seed=9&time=1e13' }, async (user) => {
    await user.page.waitForFunction(() => document.querySelector('#wait progress')?.value > 0);
    await user.press('Stop Here');
    await user.page.locator('#wait').waitFor({ state: 'detached' });
    const stopped = await user.status();
    await user.press('More ▾');
    await user.press('Link to This Moment');
    await user.sees('#notice', /#lesson=plain&seed=9&time=\d/);
    await user.page.reload();
    await user.standsAt(stopped.time);
    assert.deepEqual(await user.status(), stopped);
  });
});

test('runs and lessons pass between the page and the command line', async () => {
  await withPage(browser, { file }, async (user) => {
    const { red, green } = commandLine('--size', 40, '--mu=-2.6', '--time', 777);
    await user.sees('#status', 'Time');
    await user.opens(join(scratch, 'cli.json'));
    await user.standsAt(777);
    assert.deepEqual(await user.status(), { time: 777, red, green });

    await user.opens(writeScratch('other.json', { ...lessons.nucleus, title: 'Another' }));
    await user.sees('#verdict', 'Will it last?');
    const saved = await user.saves('Save Lesson');
    assert.equal(readJson(saved).lesson.question, 'Will it last?');
    assert.deepEqual(
      commandLine('--preset', saved, '--time', 90),
      commandLine('--preset', 'nucleus.json', '--time', 90),
    );
  });
});

test('a bad file gets the message of the command line, and the run goes on', async () => {
  const bad = {
    'cut.json': '{"format": 2, "parameters": {"mu": ',
    'range.json': { format: 2, parameters: { alpha: 7 } },
    'newer.json': { format: 99, parameters: {} },
    'run.json': { kind: 'dimerlab-run', format: 1 },
  };
  await withPage(browser, { file }, async (user) => {
    await user.sees('#playback', 'Pause');
    for (const [name, contents] of Object.entries(bad)) {
      await user.opens(writeScratch(name, contents));
      const message = await user.sees('#notice p', name);
      assert.throws(
        () => cli('run', name === 'run.json' ? '--resume' : '--preset', name),
        ({ stderr }) => stderr.trim().endsWith(message),
      );
      await user.sees('#playback', 'Pause');
    }
  });
});
