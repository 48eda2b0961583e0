// The list of layers, with the time and the verdict of each.

/** @import { Layer } from './layers.js' */
/** @import { Result } from './results.js' */

/**
 * The element of the page with this id.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`the page has no ${type.name} #${id}`);
  return found;
}

/**
 * A new last child.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function append(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** @type {(ms: number) => string} */
export function duration(ms) {
  if (ms < 1) return `${Math.round(ms * 1000)} µs`;
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

const SIGNS = { none: '', passed: '✓', failed: '✗', refused: '!' };

export class Row {
  #label;
  #time;
  #verdict;
  #detail;

  /** @param {Layer} layer */
  constructor(layer) {
    const list = element('layers', HTMLElement);
    let section = document.getElementById(`family-${layer.family}`);
    if (!section) {
      section = append(list, 'section', { id: `family-${layer.family}` });
      append(section, 'h2', { textContent: layer.family });
    }
    this.#label = append(section, 'label', { className: 'layer', id: `layer-${layer.id}` });
    this.#label.style.setProperty('--color', layer.color);
    this.box = append(this.#label, 'input', { type: 'checkbox' });
    append(this.#label, 'span', { textContent: layer.name });
    this.#time = append(this.#label, 'span', { className: 'time' });
    this.#verdict = append(this.#label, 'span', { className: 'verdict' });
    this.#detail = append(this.#label, 'span', { className: 'detail' });
  }

  /** @param {Result} result */
  show({ sheet, refusal, busy }) {
    const verdict = sheet?.verdict;
    const state = refusal ? 'refused' : !verdict ? 'none' : verdict.fault ? 'failed' : 'passed';
    this.#label.dataset['state'] = state;
    this.#label.ariaBusy = String(busy);
    this.#time.textContent = sheet ? duration(sheet.ms) : busy ? '…' : '';
    this.#verdict.textContent = SIGNS[state];
    this.#verdict.title = verdict ? `The exact checker took ${duration(verdict.ms)}` : '';
    this.#detail.textContent = refusal ?? [sheet?.summary, verdict?.fault].filter(Boolean).join(': ');
  }
}
