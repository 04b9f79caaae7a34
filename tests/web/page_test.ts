// The page as a file, and in the places where it is opened.

import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { lessons, pageOfLessons } from './lessons.ts';
import { builtPage, cli, cliPath, launch, scratch, withPage, writeScratch } from './page.ts';

const browser = await launch();
after(() => browser.close());
const file = pageOfLessons();

test('it is one small file, which names its licences', async () => {
  assert.ok(statSync(builtPage).size < 4e6);
  await withPage(browser, {}, async (user) => {
    await user.press('More ▾');
    await user.press('About and Licences');
    const about = await user.page.getByRole('dialog').innerText();
    for (const name of ['GPL-3.0-only', 'Preact', 'uPlot', 'Emscripten', 'Highway'])
      assert.ok(about.includes(name), name);
  });
});

test("a lecturer's text stays text", async () => {
  const text = `</script><!-- <script>document.title='x'</script> <b id="bold">&amp; $& {{script}} \\u003c 結晶`;
  const lesson = { ...lessons.plain, title: text, description: text, lesson: { question: text } };
  writeScratch('marked.json', lesson);
  writeScratch('list.json', {
    format: 1,
    title: text,
    lessons: [{ lesson: 'marked.json', task: text }],
  });
  cli('page', 'list.json', '--output', 'marked.html');
  assert.ok(!readFileSync(join(scratch, 'marked.html'), 'utf8').includes(scratch));
  await withPage(browser, { file: join(scratch, 'marked.html') }, async (user) => {
    assert.equal((await user.sees('#lesson', 'Your task')).split(text).length - 1, 4);
    assert.equal(await user.page.title(), `${text} · Dimerlab`);
    assert.equal(await user.page.locator('#bold').count(), 0);
  });
});

test('the command says what it leaves out, and what it cannot do', () => {
  const run = (program, ...words) =>
    spawnSync(program, ['page', ...words], { cwd: scratch, encoding: 'utf8' });
  writeScratch('study.json', { ...lessons.plain, title: 'Counting', show: { only: ['count'] } });
  const mixed = run(cliPath, 'study.json', 'plain.json', '--output', 'mixed.html');
  assert.match(mixed.stderr, /"Counting" is left out/);
  assert.match(mixed.stdout, /with 1 lesson\./);
  assert.match(run(cliPath, 'study.json', '--output', 'none.html').stderr, /no lesson is left/);
  assert.match(run(cliPath, 'plain.json').stderr, /--output/);
  assert.match(run(cliPath, 'plain.json', '--output', 'plain.json').stderr, /different names/);

  mkdirSync(join(scratch, 'bin'));
  copyFileSync(cliPath, join(scratch, 'bin/dimerlab-cli'));
  const unbuilt = run(join(scratch, 'bin/dimerlab-cli'), 'plain.json', '--output', 'none.html');
  assert.equal(unbuilt.status, 1);
  assert.match(unbuilt.stderr, /has not been built.*\.\/run web/);
});

test("it plays in a course site's frame that allows no storage", async () => {
  const frame =
    '<iframe sandbox="allow-scripts" width="1200" height="700" src="lessons.html#lesson=nucleus"></iframe>';
  await withPage(browser, { file: writeScratch('course.html', frame) }, async ({ page }) => {
    const inside = page.frameLocator('iframe');
    await inside.getByRole('button', { name: 'It will', exact: true }).click();
    await inside.getByText('and so it was').waitFor();
    await inside.getByText('cannot keep the record').waitFor();
    await inside.getByText('Save Record (1)').waitFor();
  });
});

test('it rests while its tab is hidden', async () => {
  // A headless tab is never hidden, so this one only says that it is, and goes on asking for frames.
  const setHidden = (hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
  await withPage(browser, { file, link: '#lesson=plain&time=10' }, async (user) => {
    await user.standsAt(10);
    await user.page.evaluate(setHidden, true);
    await user.press('Play');
    await user.page.waitForTimeout(1000);
    assert.equal((await user.status()).time, 10);
    await user.page.evaluate(setHidden, false);
    await user.sees('#status', /Time \d{3}/);
  });
});

test('it opens where the system has no language', async () => {
  const before = () => Object.defineProperty(navigator, 'language', { value: 'C' });
  await withPage(browser, { file, before }, (user) => user.sees('#status', 'Time'));
});

test('a browser that is too old is told so', async () => {
  await withPage(
    browser,
    { before: () => (WebAssembly.validate = () => false) },
    async ({ page }) => {
      await page.getByText('too old for Dimerlab').waitFor();
    },
  );
  await withPage(browser, { javaScriptEnabled: false }, async ({ page }) => {
    assert.ok(await page.locator('#unfit').isVisible());
  });
});

test('it fits a phone and a tablet, and takes a touch', async () => {
  for (const [width, height, colorScheme] of [
    [390, 844, 'dark'],
    [820, 1180, 'light'],
  ]) {
    const options = {
      file,
      link: '#lesson=plain&time=0',
      viewport: { width, height },
      hasTouch: true,
      colorScheme,
    };
    await withPage(browser, options, async (user) => {
      await user.page.getByRole('button', { name: 'Plant Red' }).tap();
      await user.page.locator('#lattice').tap();
      await user.sees('#status', 'red cluster: 100 dimers');
      assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), width);
      assert.ok(!(await user.page.locator('#unfit').isVisible()));
    });
  }
});
