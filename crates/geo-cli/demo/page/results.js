// Keeps one layer's result up to date, with one request at a time.

import { draw, reason } from './api.js';

/** @import { Sheet, Wire } from './api.js' */
/** @import { Family } from './layers.js' */
/** @import { Scene, Segment } from './scene.js' */

/** @typedef {{ layer: string, kernel: string, input: Scene[Family], text: () => string, typed: boolean, probe: Segment | undefined }} Question */

/** A request this old gives way to a newer question. A younger one may finish, so that dragging shows progress. */
const PATIENCE_MS = 400;

/** @type {WeakMap<object, string>} */
const texts = new WeakMap();

/** @type {(layer: string, family: Family, scene: Scene, kernel: string, probe?: Segment) => Question} */
export function question(layer, family, scene, kernel, probe) {
  const input = scene[family];
  /** @type {() => Partial<Wire>} */
  const wire = () =>
    family === 'points'
      ? {
          points: scene.points.map((site) => site.at),
          exact: scene.points.flatMap((site, index) => (site.exact ? [[index, site.exact]] : [])),
        }
      : { [family]: input };
  const text = () => {
    const text = texts.get(input) ?? JSON.stringify(wire());
    texts.set(input, text);
    return text;
  };
  return { layer, kernel, input, text, probe, typed: family === 'points' && scene.points.some((site) => site.exact) };
}

/** @type {(a: Question | null, b: Question | null) => boolean} */
const same = (a, b) =>
  a?.layer === b?.layer && a?.kernel === b?.kernel && a?.input === b?.input && String(a?.probe) === String(b?.probe);

export class Result {
  /** @type {Sheet | null} */ sheet = null;
  /** @type {string | null} */ refusal = null;
  /** @type {Question | null} */ #wanted = null;
  /** @type {{ abort: AbortController, start: number } | null} */ #pending = null;
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  get busy() {
    return this.#pending !== null;
  }

  /** @param {Question | null} wanted Null switches it off. */
  ask(wanted) {
    if (same(wanted, this.#wanted)) return;
    this.#wanted = wanted;
    if (!wanted) this.sheet = this.refusal = null;
    const pending = this.#pending;
    if (pending) setTimeout(() => pending.abort.abort(), wanted ? pending.start + PATIENCE_MS - performance.now() : 0);
    else void this.#run();
  }

  async #run() {
    for (let asked = this.#wanted; asked; asked = this.#wanted === asked ? null : this.#wanted) {
      const abort = new AbortController();
      this.#pending = { abort, start: performance.now() };
      const query = `kernel=${asked.kernel}${asked.typed ? '&as-typed' : ''}`;
      const probe = asked.probe ? `"probe":${JSON.stringify(asked.probe)},` : '';
      try {
        const sheet = await draw(query, `{"layer":"${asked.layer}",${probe}"scene":${asked.text()}}`, abort.signal);
        if (this.#wanted) [this.sheet, this.refusal] = [sheet, null];
      } catch (error) {
        if (!abort.signal.aborted) [this.sheet, this.refusal] = [null, reason(error)];
      }
      this.#changed();
    }
    this.#pending = null;
    this.#changed();
  }
}
