// Opens the real page from disk, offline, and gives the tests a user's hands.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export const root = join(import.meta.dirname, '../..');
export const builtPage = join(root, 'build/web/dimerlab.html');
export const cliPath = join(root, 'build/bin/dimerlab-cli');
export const scratch = mkdtempSync(join(tmpdir(), 'dimerlab-web-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Only a page that hangs should ever reach this, however busy the machine. */
export const patience = 180_000;

export function cli(...words) {
  return execFileSync(cliPath, words.map(String), {
    cwd: scratch,
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

export function writeScratch(name, contents) {
  const path = join(scratch, name);
  writeFileSync(path, typeof contents === 'string' ? contents : JSON.stringify(contents));
  return path;
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

export function launch() {
  return chromium.launch({
    executablePath: process.env.DIMERLAB_CHROMIUM,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
    timeout: patience,
  });
}

/** Runs `use` with a fresh profile, and fails on any error in the page or any use of the network. */
export async function withPage(browser, { file = builtPage, link = '', before, ...options }, use) {
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 1366, height: 768 },
    ...options,
  });
  context.setDefaultTimeout(patience);
  const faults = [];
  context.on('request', (request) => {
    if (!/^(file|blob|data):/.test(request.url())) faults.push(`asked for ${request.url()}`);
  });
  try {
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    if (before) await page.addInitScript(before);
    await page.goto(pathToFileURL(file).href + link);
    await use(new User(page));
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

let downloads = 0;

export class User {
  page;

  constructor(page) {
    this.page = page;
  }

  press(name, within = 'body') {
    return this.page.locator(within).getByRole('button', { name, exact: true }).first().click();
  }

  /** Waits for text that matches, and returns all the text of its element. */
  async sees(selector, pattern) {
    const element = this.page.locator(selector).filter({ hasText: pattern }).first();
    await element.waitFor({ state: 'attached' });
    return element.textContent();
  }

  async status() {
    const text = await this.sees('#status', /Largest/);
    const [time, red, green] = text.match(/\d+/g).map(Number);
    return { time, red, green };
  }

  standsAt(time) {
    return this.sees('#status[aria-live=polite]', `Time ${time}.`);
  }

  /** Plays until it is later than this time, and pauses. */
  async playsPast(time) {
    await this.press('Play');
    await this.page.waitForFunction(
      (least) => Number(/\d+/.exec(document.getElementById('status').textContent)[0]) > least,
      time,
    );
    await this.press('Pause');
    await this.sees('#playback', 'Play');
  }

  follows(link) {
    return this.page.evaluate((hash) => (location.hash = hash), link);
  }

  async types(key, text) {
    const field = this.page.locator(`[data-key=${key}] input[type=text]`);
    await field.fill(text);
    await field.press('Enter');
  }

  /** The place is in shares of the lattice, from its upper left. */
  async clicksLattice(across, down) {
    const { width, height } = await this.page.locator('#lattice').boundingBox();
    await this.page
      .locator('#lattice')
      .click({ position: { x: across * width, y: down * height } });
  }

  async downloads(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    const path = join(scratch, `${++downloads}-${download.suggestedFilename()}`);
    await download.saveAs(path);
    return path;
  }

  async saves(entry) {
    await this.press('More ▾');
    return this.downloads(() => this.press(entry));
  }

  async record() {
    return readFileSync(await this.downloads(() => this.page.locator('#record').click()), 'utf8');
  }

  opens(path) {
    return this.page.locator('input[type=file]').setInputFiles(path);
  }
}
