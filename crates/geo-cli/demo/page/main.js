// Wires the controls, the scene and the results together.

import { generate, read, reason } from './api.js';
import { download, toGeoJson, toSvg } from './export.js';
import { LAYERS, STYLES } from './layers.js';
import { Picture, inputFigures, paint, witnessFigure } from './paint.js';
import { Row, append, duration, element } from './panel.js';
import { Result, question } from './results.js';
import { EMPTY, History, UNROUNDED, extend, fromWire, halfBounds, mapScene, rounder, vertices } from './scene.js';
import { SHOWCASE } from './showcase.js';
import { Hand, TOOLS, apart } from './tools.js';
import { View } from './view.js';

/** @import { Figure } from './paint.js' */
/** @import { Place, Scene } from './scene.js' */

/** How many pixels from a vertex the pointer grabs it, and how far its range queries reach. */
const [GRAB, RANGE] = [8, 70];

const [stage, overlay] = [element('stage', HTMLElement), element('overlay', HTMLCanvasElement)];
const [bits, count] = [element('bits', HTMLInputElement), element('count', HTMLInputElement)];
const [pointer, showcase] = [element('pointer', HTMLSelectElement), element('showcase', HTMLSelectElement)];
const kernels = [...element('kernel', HTMLElement).querySelectorAll('input')];
const kernel = () => kernels.find((radio) => radio.checked)?.value ?? 'filtered';

const [view, history] = [new View(), new History()];
const picture = new Picture(element('picture', HTMLCanvasElement), view);
const layers = LAYERS.map((layer) => ({ layer, row: new Row(layer), result: new Result(() => schedule('figures')) }));
const probe = new Result(() => schedule('overlay'));

/** The scene as the kernels get it, and how it was rounded. */
let [shown, round] = [EMPTY, rounder(EMPTY, UNROUNDED)];
/** @type {Place[]} */
let handles = [];
/** @type {Set<string>} What the next frame must redo. */
const stale = new Set();

const hand = new Hand(overlay, {
  view,
  attempt,
  edit,
  scene: () => history.scene,
  count: () => count.valueAsNumber,
  vertexAt(pixel) {
    let [best, least] = [/** @type {Place | undefined} */ (undefined), GRAB];
    for (const place of handles) {
      const distance = apart(view.toScreen(round(place)), pixel);
      if (distance <= least) [best, least] = [place, distance];
    }
    return best;
  },
  moved(viewMoved) {
    askAtPointer();
    schedule(viewMoved ? 'view' : 'overlay');
  },
});

/** @type {(id: string, text: string) => void} */
function say(id, text) {
  element(id, HTMLElement).textContent = text;
}

let noticeTimer = 0;

/** @param {() => Promise<void>} work */
function attempt(work) {
  const notice = element('notice', HTMLElement);
  notice.hidden = true;
  work().catch((/** @type {unknown} */ error) => {
    Object.assign(notice, { textContent: reason(error), hidden: false });
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => (notice.hidden = true), 10_000);
  });
}

/** @type {(scene: Scene, amend?: boolean) => void} */
function edit(scene, amend = false) {
  if (amend) history.scene = scene;
  else history.commit(scene);
  say('caption', '');
  refresh();
}

function refresh() {
  round = rounder(history.scene, bits.valueAsNumber);
  shown = mapScene(history.scene, round);
  askLayers();
}

const markerCount = () => Math.max(0, ...layers.map(({ layer, row }) => (row.box.checked && layer.markers) || 0));

function askLayers() {
  handles = vertices(history.scene).concat(history.scene.markers.slice(0, markerCount()));
  for (const { layer, row, result } of layers) {
    const markers = layer.markers && shown.markers;
    result.ask(row.box.checked ? question(layer.id, layer.family, shown, kernel(), markers) : null);
  }
  askAtPointer();
  schedule('figures');
}

function askAtPointer() {
  const at = pointer.value && shown.points.length && !hand.gesture?.moved && hand.pixel;
  const reach = RANGE / view.scale;
  probe.ask(at ? question(pointer.value, 'points', shown, kernel(), [view.toPlane(at), [reach, 0.7 * reach]]) : null);
}

/** @returns {Figure[]} */
function figures() {
  const [beneath, above] = inputFigures(shown, markerCount());
  const drawn = layers.flatMap(({ layer, result: { sheet } }) => (sheet ? [{ id: layer.id, style: layer, shapes: sheet }] : []));
  // The arrangement stands for the segments, so that what it has lost is seen to be missing.
  const isArranged = drawn.some(({ id, shapes }) => id === 'arrangement' && shapes.edges.length > 0);
  return [...beneath.filter(({ id }) => id !== 'segments' || !isArranged), ...drawn, ...above];
}

const witness = () => witnessFigure(layers.flatMap(({ result }) => result.sheet?.verdict?.witness ?? []), view);

/** @param {'figures' | 'view' | 'overlay'} part */
function schedule(part) {
  if (stale.size === 0) requestAnimationFrame(frame);
  stale.add(part);
  stage.ariaBusy = 'true';
}

function frame() {
  if (stale.has('figures')) {
    picture.show(figures());
    layers.forEach(({ row, result }) => row.show(result));
    showControls();
  } else if (stale.has('view')) {
    picture.follow();
  }
  stale.clear();
  const found = probe.sheet ? [{ id: 'pointer', style: STYLES.pointer, shapes: probe.sheet }] : [];
  paint(overlay, [...found, witness(), { id: 'draft', style: STYLES.draft, shapes: hand.draft() }], view);
  const { summary = '', ms = 0, verdict = null } = probe.sheet ?? {};
  say('found', probe.refusal ?? verdict?.fault ?? (summary && `${summary} · ${duration(ms)}`));
  say('position', hand.pixel ? view.toPlane(hand.pixel).map((value) => value.toPrecision(6)).join(', ') : '');
  stage.ariaBusy = String(probe.busy || layers.some(({ result }) => result.busy));
}

function showControls() {
  const counts = { point: shown.points.length, segment: shown.segments.length, polygon: shown.polygons.flat().length };
  const present = Object.entries(counts).filter(([, count]) => count > 0);
  say('census', present.map(([noun, count]) => `${count.toLocaleString('en')} ${noun}${count > 1 ? 's' : ''}`).join(', '));
  say('precision', { [UNROUNDED]: 'as it is', 53: 'doubles' }[bits.valueAsNumber] ?? `${bits.value} bits`);
  element('undo', HTMLButtonElement).disabled = history.past.length === 0;
  element('redo', HTMLButtonElement).disabled = history.future.length === 0;
}

/** @param {Place[]} [places] */
function fit(places = handles) {
  view.fit(places);
  schedule('figures');
}

/** @param {'undo' | 'redo'} way */
function travel(way) {
  hand.cancel();
  history.travel(way);
  refresh();
}

/**
 * Adds to the scene, with polygons going to the operand whose tool is chosen.
 * @param {Scene} more
 */
function add(more) {
  const [isFirst, [polygons]] = [history.scene.polygons[0].length === 0, more.polygons];
  let scene = extend(history.scene, { ...more, polygons: hand.tool === 'b' ? [[], polygons] : [polygons, []] });
  if (isFirst && polygons.length > 0) {
    const [low, high] = halfBounds(polygons.flat(2));
    scene = { ...scene, markers: [[low[0] + high[0], low[1] + high[1]], [0.5 * low[0] + 1.5 * high[0], low[1] + high[1]]] };
  }
  edit(scene);
  fit();
}

/** @param {File | undefined} file */
function open(file) {
  if (file) attempt(async () => add(fromWire(await read(file, hand.tool === 'segment' ? 'segments' : 'points'))));
}

function exhibit() {
  const chosen = SHOWCASE.find(({ id }) => `#${id}` === location.hash) ?? SHOWCASE[0];
  if (!chosen) return;
  showcase.value = chosen.id;
  attempt(async () => {
    const scene = await chosen.build();
    if (showcase.value !== chosen.id) return;
    layers.forEach(({ result }) => result.ask(null));
    layers.forEach(({ layer, row }) => (row.box.checked = chosen.layers.includes(layer.id)));
    kernels.forEach((radio) => (radio.checked = radio.value === (chosen.kernel ?? 'filtered')));
    [bits.valueAsNumber, pointer.value] = [UNROUNDED, chosen.pointer ?? ''];
    edit(scene, history.scene === EMPTY);
    fit(chosen.window);
    say('caption', chosen.caption);
  });
}

for (const [index, { id, name, icon, bold, hint }] of TOOLS.entries()) {
  const label = append(element('tools', HTMLElement), 'label', { title: `${name} (${index + 1})`, id: `tool-${id}` });
  const radio = append(label, 'input', { type: 'radio', name: 'tool', ariaLabel: name });
  label.insertAdjacentHTML('beforeend', `<svg viewBox="0 0 22 22"><path d="${icon}" ${bold ? 'stroke-width="4"' : ''}/></svg>`);
  radio.addEventListener('change', () => {
    hand.tool = id;
    hand.cancel();
    say('hint', hint);
  });
  if (index === 0) radio.click();
}
SHOWCASE.forEach(({ id, name }) => append(showcase, 'option', { value: id, textContent: name }));

const file = element('file', HTMLInputElement);
let seed = 0;
const buttons = {
  'undo': () => travel('undo'),
  'redo': () => travel('redo'),
  'fit': () => fit(),
  'clear': () => edit({ ...EMPTY, markers: history.scene.markers }),
  'open': () => file.click(),
  'export-svg': () => download('geox.svg', 'image/svg+xml', toSvg([...figures(), witness()], view)),
  'export-geojson': () => download('geox.geojson', 'application/geo+json', toGeoJson(figures(), view)),
  'generate': () => {
    const kind = element('generator', HTMLSelectElement).value;
    attempt(async () => add(fromWire(await generate(kind, count.valueAsNumber, ++seed))));
  },
};
for (const [id, action] of Object.entries(buttons)) element(id, HTMLElement).addEventListener('click', action);
for (const id of ['layers', 'kernel', 'pointer']) element(id, HTMLElement).addEventListener('change', askLayers);
bits.addEventListener('input', refresh);
showcase.addEventListener('change', () => (location.hash = showcase.value));
file.addEventListener('change', () => {
  open(file.files?.[0]);
  file.value = '';
});
for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
  addEventListener(type, (event) => {
    event.preventDefault();
    stage.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') open(event.dataTransfer?.files[0]);
  });
}
addEventListener('keydown', (event) => {
  if (event.target === count || event.target instanceof HTMLSelectElement || event.altKey) return;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    if (key === 'z' || key === 'y') travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  } else if (key === 'escape') hand.cancel();
  else if (key === 'f') fit();
  else document.getElementById(`tool-${TOOLS[Number(key) - 1]?.id}`)?.click();
});
addEventListener('hashchange', exhibit);

function resize() {
  Object.assign(view, { width: stage.clientWidth, height: stage.clientHeight });
  schedule('figures');
}
new ResizeObserver(resize).observe(stage);
resize();
exhibit();
