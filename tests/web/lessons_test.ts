// Lessons as a student meets them.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pageOfLessons } from './lessons.ts';
import { cli, launch, readJson, root, withPage, writeScratch } from './page.ts';

const browser = await launch();
after(() => browser.close());
const file = pageOfLessons();

test('each built-in lesson opens, and one that stops a single run comes to its verdict', async () => {
  const builtIn = readdirSync(join(root, 'presets'))
    .filter((name) => name.endsWith('.json'))
    .map((name) => readJson(join(root, 'presets', name)));
  await withPage(browser, {}, async (user) => {
    await user.sees('#status', 'Time');
    const list = user.page.getByLabel('Choose a lesson');
    const titles = await list.locator('option:not([value=explore])').allTextContents();
    let verdicts = 0;
    for (const [index, title] of titles.entries()) {
      const { lesson = {}, show = {} } = builtIn.find((preset) => preset.title === title);
      await list.selectOption({ index });
      await user.sees('#lesson h2', `Lesson ${index + 1} of ${titles.length}`);
      if (lesson.question) await user.sees('#verdict', lesson.question);
      if (lesson.predictions && lesson.stop && !show.boxes && !show.only?.includes('skip')) {
        await user.page.getByLabel('Speed').press('End');
        await user.press(lesson.predictions[0].text, '#verdict');
        assert.match(
          await user.sees('#verdict', 'What happened'),
          /You said “.*”(, and so|\. This time|\.)/,
        );
        verdicts++;
      }
      assert.equal(await user.page.locator('#notice').textContent(), 'Dismiss', title);
    }
    assert.ok(verdicts >= 3);
  });
});

test('a lesson hides its answer, judges a guess, and keeps it in the record', async () => {
  await withPage(browser, { file, link: '#lesson=nucleus' }, async (user) => {
    await user.sees('#free-energy', 'once you have answered');
    assert.equal(await user.page.locator('#remarks').textContent(), '');
    await user.press('It will not');
    const verdict = await user.sees('#verdict', 'What happened');
    const { largest } = JSON.parse(
      cli('run', '--preset', 'nucleus.json', '--time', 2000, '--json'),
    );
    assert.ok(
      verdict.includes(
        `It has ${largest.A} dimers.You said “It will not”. This time it was “It will”.`,
      ),
      verdict,
    );
    await user.sees('#remarks', 'Look at its rim.');

    await user.press('Thin the solution');
    await user.sees('#lesson', 'You are trying: Thin the solution');
    assert.doesNotMatch(await user.sees('#verdict', /It has \d{1,2} dimers/), /You said/);

    await user.page.reload();
    const [, ...rows] = (await user.record()).trim().split('\n');
    assert.equal(rows.length, 1);
    assert.match(rows[0], /answer,.*It will not,It will/);
    await user.press('More ▾');
    await user.press('Clear the Record');
    await user.press('Press Again to Clear It');
    await user.sees('#record', '(0)');
  });
});

test('the estimates are sampled, agree with the command line, and are previewed in a drag', async () => {
  await withPage(browser, { file, link: '#lesson=nucleus&time=1' }, async (user) => {
    await user.sees('#odds', /red nucleates first \d+% ± \d/);
    const chart = user.page.locator('#free-energy [role=img]');
    const redBarrier = async () =>
      /red barrier is (?:≈ )?([\d.]+)(?: ± ([\d.]+))?/.exec(await chart.getAttribute('aria-label'));
    const [, value, error] = await redBarrier();
    const printed = cli(
      'barrier',
      '--preset',
      'nucleus.json',
      '--species',
      'A',
      '--precision',
      0.2,
      '--json',
    );
    const expected = JSON.parse(printed).A.barrier;
    assert.ok(
      error < 0.6 && Math.abs(value - expected.value) < 4 * Math.hypot(error, expected.error),
    );

    // A preview may be brief, so the page itself takes note of it.
    await user.page.evaluate(() => {
      const card = document.getElementById('free-energy');
      new MutationObserver(() => {
        if (card.textContent.includes('preview'))
          window.previewed = card.querySelector('[role=img]').ariaLabel;
      }).observe(card, { subtree: true, childList: true, attributes: true });
    });
    const slider = await user.page.locator('[data-key=mu] [type=range]').boundingBox();
    await user.page.mouse.move(slider.x + 0.6 * slider.width, slider.y + slider.height / 2);
    await user.page.mouse.down();
    await user.page.mouse.move(slider.x + 0.75 * slider.width, slider.y + slider.height / 2, {
      steps: 5,
    });
    await user.page.waitForFunction(
      (before) => /red barrier is ≈ ([\d.]+)/.exec(window.previewed)?.[1] < before - 1,
      value,
    );
    await user.page.mouse.up();
  });
});

test('a nucleus is planted by keyboard, and its chances are counted', async () => {
  await withPage(browser, { file, link: '#lesson=plain&time=0' }, async (user) => {
    await user.press('What are its chances?');
    await user.sees('#trial', 'No cluster has 10 dimers');
    await user.press('Plant Red');
    await user.page.getByLabel('dimers', { exact: true }).fill('15');
    await user.page.locator('#lattice').press('ArrowLeft');
    await user.page.keyboard.press('Enter');
    await user.sees('#status', 'red cluster: 15 dimers');
    await user.press('What are its chances?');
    await user.sees('#trial', /Red \(15\): [0-2] of 40 copies grew, \d+%/);
    assert.match(await user.record(), /\nchances,/);
    await user.press('Undo');
    await user.sees('#status', 'red cluster: 0 dimers');
  });
});

test('skipping the wait plays a path over the barrier', async () => {
  await withPage(browser, { file, link: '#lesson=plain&mu=-2.8&time=0' }, async (user) => {
    await user.press('Skip the wait');
    await user.sees('#trial', /stitched/);
    await user.sees('#status', /cluster: ([6-9]\d|\d{3,}) dimers/);
  });
});

test('many boxes keep a score, which the record and the command line bear out', async () => {
  await withPage(browser, { file, link: '#lesson=boxes' }, async (user) => {
    await user.press('Play');
    await user.sees('#verdict', 'What happened');
    const [, red, runs] = /first in (\d+) of (\d+)/.exec(await user.sees('.score', 'Score'));
    const record = await user.record();
    const [header, ...lines] = record
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const winners = lines
      .filter(([kind]) => kind === 'box')
      .map((row) => row[header.indexOf('winner')]);
    assert.ok(runs >= 6);
    assert.deepEqual(
      [winners.filter((winner) => /^(A|red)$/.test(winner)).length, winners.length],
      [+red, +runs],
    );
    assert.match(
      cli('infer', writeScratch('record.csv', record)),
      new RegExp(`\\b${red} +${runs - red}\\b`),
    );

    await user.press('Watch box 2 alone');
    await user.sees('#status[aria-live=polite]', 'Largest');
    const seed = /seed (\d+)/.exec(await user.sees('#stage header', /seed \d/))[1];
    const seen = await user.status();
    const { largest } = JSON.parse(
      cli('run', '--preset', 'boxes.json', '--seed', seed, '--time', seen.time, '--json'),
    );
    assert.deepEqual([seen.red, seen.green], [largest.A, largest.B]);
  });
});
