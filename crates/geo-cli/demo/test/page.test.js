// Drives the page in headless Chromium. GEOX names the binary, and CHROMIUM the browser if it is not on
// the PATH. With SCREENSHOTS set to a folder, it saves a picture of each ready scene there.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, afterEach, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

import { SHOWCASE } from '../page/showcase.js';

let server, address, browser, page;
const complaints = [];

before(async () => {
  const binary = process.env.GEOX ?? fileURLToPath(new URL('../../../../target/debug/geox', import.meta.url));
  server = spawn(binary, ['demo', '--port', '0', '--time-limit', '120'], { stdio: ['ignore', 'pipe', 'ignore'] });
  address = String((await once(server.stdout, 'data'))[0]).trim();
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? candidates.find(existsSync),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
  page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('request', (request) => request.url().startsWith(address) || complaints.push(request.url()));
});

afterEach(() => assert.deepEqual(complaints.splice(0), []));

after(async () => {
  await browser?.close();
  server.kill();
});

const settle = () => page.waitForSelector('#stage[aria-busy="false"]');

async function show(id) {
  await page.goto('about:blank');
  await page.goto(`${address}#${id}`);
  await page.waitForSelector('#caption:not(:empty)');
  await settle();
}

/** An empty canvas with only these layers on. */
async function blank(...layers) {
  await show('hull');
  await page.click('#clear');
  await page.uncheck('#layer-hull input');
  await kernel('Filtered');
  for (const id of layers) await page.check(`#layer-${id} input`);
}

async function kernel(name) {
  await page.click(`#kernel >> text=${name}`);
  await settle();
}

async function click(pixels, options) {
  for (const [x, y] of pixels) await page.click('#overlay', { position: { x, y }, ...options });
  await settle();
}

async function drag([x, y], [toX, toY]) {
  const corner = await page.locator('#overlay').boundingBox();
  await page.mouse.move(corner.x + x, corner.y + y);
  await page.mouse.down();
  await page.mouse.move(corner.x + toX, corner.y + toY, { steps: 3 });
  await page.mouse.up();
  await settle();
}

const census = (text) => page.waitForSelector(`#census:text-is("${text}")`).then(settle);

async function status(id) {
  await settle();
  return [await page.getAttribute(`#layer-${id}`, 'data-state'), await page.textContent(`#layer-${id} .detail`)];
}

/** Whether a canvas has ink within two pixels of a place. */
const inked = ([x, y], canvas = 'picture') =>
  page.evaluate(
    ([id, x, y]) => document.getElementById(id).getContext('2d').getImageData(x - 2, y - 2, 5, 5).data.some((part, at) => at % 4 === 3 && part > 100),
    [canvas, x, y],
  );

async function exported(format) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click(`#export-${format}`)]);
  return readFileSync(await file.path(), 'utf8');
}

const KITE = [[200, 300], [400, 200], [600, 300], [400, 400]];

test('the triangulation follows points that are added, moved and removed, and undo', async () => {
  await blank('delaunay');
  await click(KITE);
  assert.deepEqual(await status('delaunay'), ['passed', '2 faces']);
  const diagonals = async () => [await inked([400, 250]), await inked([300, 300])];
  assert.deepEqual(await diagonals(), [true, false]);
  await drag([400, 400], [400, 750]);
  assert.deepEqual(await diagonals(), [false, true]);
  await click([[400, 750]], { button: 'right' });
  assert.deepEqual(await status('delaunay'), ['passed', '1 face']);
  await page.click('#undo');
  await page.click('#undo');
  await settle();
  assert.deepEqual(await diagonals(), [true, false]);
});

test('layers switch on and off, and Voronoi rays come from a vertex out of sight', async () => {
  await blank('voronoi');
  await click([[300, 300], [500, 300], [400, 310]]);
  // The vertex is 495 pixels above the sites, outside the window.
  assert.deepEqual([await inked([303, 775]), await inked([497, 775]), await inked([400, 100])], [true, true, false]);
  await page.uncheck('#layer-voronoi input');
  await page.check('#layer-enclosing-circle input');
  assert.equal((await status('enclosing-circle'))[0], 'passed');
  assert.deepEqual([await inked([303, 775]), await inked([400, 200])], [false, true]);
});

test('the view pans and zooms', async () => {
  await blank();
  await click([[300, 300]]);
  await drag([500, 500], [600, 520]);
  assert.deepEqual([await inked([300, 300]), await inked([400, 320])], [false, true]);
  await page.mouse.wheel(0, -300);
  await page.waitForFunction(() => document.getElementById('picture').getContext('2d').getImageData(200, 120, 1, 1).data[3] > 0);
  assert.equal(await inked([400, 320]), false);
});

test('the pointer shows its face and its range', async () => {
  await blank();
  await click(KITE);
  for (const [mode, words] of [['locate', /^in triangle/], ['nearest', /^4 points/], ['disc', /^1 point/], ['rectangle', /^1 point/]]) {
    await page.selectOption('#pointer', mode);
    await page.hover('#overlay', { position: { x: 240, y: 300 } });
    await settle();
    assert.match(await page.textContent('#found'), words);
    assert.equal(await inked(KITE[0], 'overlay'), true);
  }
});

test('points laid on a circle are exactly cocircular until they are rounded', async () => {
  await blank('delaunay');
  await page.click('#tool-circle');
  await drag([400, 400], [611, 453]);
  await census('60 points');
  assert.deepEqual(await status('delaunay'), ['passed', '1 face']);
  await page.fill('#bits', '20');
  const [state, faces] = await status('delaunay');
  assert.ok(state === 'passed' && parseInt(faces) > 10, faces);
});

test('segments and polygons are drawn, combined and exported', async () => {
  await blank('arrangement', 'intersection');
  await page.click('#tool-segment');
  await drag([700, 100], [900, 300]);
  await drag([700, 300], [900, 120]);
  assert.deepEqual(await status('arrangement'), ['passed', '5 vertices, 0 faces']);
  await page.click('#tool-a');
  await click([...KITE, KITE[0]]);
  await page.click('#tool-b');
  await click([[450, 100], [650, 100], [650, 500], [450, 500], [450, 100]]);
  assert.deepEqual(await status('intersection'), ['passed', '1 polygon']);
  const [common] = JSON.parse(await exported('geojson')).features.filter(({ properties }) => properties.layer === 'intersection');
  assert.equal(common.geometry.coordinates[0].length, 4);
  const [, path] = (await exported('svg')).match(/<g class="intersection"[^>]*>\s*<path [^>]*d="M([^"]*)Z"/);
  assert.deepEqual(path.split(/[ L]/).map((value) => Math.round(value)), [450, 375, 600, 300, 450, 225]);
});

test('a file is added, and a bad one is explained', async () => {
  await blank('hull');
  const open = (text) => page.setInputFiles('#file', { name: 'wells.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await open('lon;lat\n0;0\n4;0\n2;1\n2;5\n');
  await census('4 points');
  assert.deepEqual(await status('hull'), ['passed', '3 vertices']);
  await open('x,y\n1,2\n3,oops\n');
  assert.match(await page.textContent('#notice:visible'), /line 3/);
});

for (const { id, name, layers, kernel: first } of SHOWCASE) {
  test(`the scene "${name}" ${first ? 'fails under Float alone' : 'passes its checks'}`, async () => {
    await show(id);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${id}.png`) });
    if (first) {
      assert.equal((await status(layers[0]))[0], 'failed');
      assert.match(await exported('svg'), /<g class="witness"/);
      await kernel('Exact');
      const exact = await status(layers[0]);
      await kernel('Filtered');
      assert.deepEqual(await status(layers[0]), exact);
      if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${id}-filtered.png`) });
    }
    const svg = await exported('svg');
    assert.doesNotMatch(svg, /witness|NaN/);
    for (const layer of layers) {
      assert.equal((await status(layer))[0], 'passed', layer);
      assert.ok(svg.includes(`<g class="${layer}"`), layer);
    }
  });
}
