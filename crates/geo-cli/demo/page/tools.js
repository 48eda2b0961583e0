// What the pointer does on the canvas.

import { lay } from './api.js';
import { shapes } from './paint.js';
import { extend, fromWire, mapScene, remove } from './scene.js';

/** @import { Shapes } from './api.js' */
/** @import { Place, Scene, Segment } from './scene.js' */
/** @import { View } from './view.js' */

/**
 * @typedef {object} Desk What the tools work on.
 * @property {View} view
 * @property {() => Scene} scene
 * @property {(scene: Scene, amend?: boolean) => void} edit With `amend`, it joins the last step of undo.
 * @property {(pixel: Place) => Place | undefined} vertexAt
 * @property {() => number} count How many points to lay.
 * @property {(work: () => Promise<void>) => void} attempt Shows the error, if there is one.
 * @property {(viewMoved: boolean) => void} moved
 */

const RING = 'Click the corners, and the first again to close. Escape gives up.';

export const TOOLS = [
  { id: 'point', name: 'Points', icon: 'M5 16h.1M16 15h.1M10 6h.1', bold: true, hint: 'Click to add a point, drag any vertex to move it, right-click to remove it. Drag to pan, scroll to zoom.' },
  { id: 'erase', name: 'Remove', icon: 'M5 5l12 12M17 5L5 17', hint: 'Click a vertex to remove it.' },
  { id: 'row', name: 'Points on a segment', icon: 'M3 19h.1M8.3 13.7h.1M13.7 8.3h.1M19 3h.1', bold: true, hint: 'Drag from end to end. The points are fractions that lie exactly on the segment.' },
  { id: 'circle', name: 'Points on a circle', icon: 'M11 3h.1M18 7h.1M18 15h.1M11 19h.1M4 15h.1M4 7h.1', bold: true, hint: 'Drag from the centre to the rim. The points are fractions that lie exactly on the circle.' },
  { id: 'segment', name: 'Segments', icon: 'M3 17L19 6M7 3l7 16', hint: 'Drag from end to end. Near a vertex, an end snaps to it.' },
  { id: 'a', name: 'Polygon A', icon: 'M2 7l9-5 9 5-2 13H4zM8 15l3-7 3 7M9 13h4', hint: RING },
  { id: 'b', name: 'Polygon B', icon: 'M2 7l9-5 9 5-2 13H4zM9 8v8h3a2 2 0 000-4H9h2.500a2 2 0 000-4z', hint: RING },
];

/** A press that moves no more pixels than this is a click. */
const SLOP = 4;

/** @typedef {{ kind: 'pan' | 'drag' | 'stretch', place: Place, pixel: Place, moved: boolean, button: number }} Gesture */

export class Hand {
  tool = 'point';
  /** @type {Place | null} Where the pointer is, in pixels. */ pixel = null;
  /** @type {Gesture | null} */ gesture = null;
  /** @type {Place[]} The corners of an unfinished polygon. */ #ring = [];
  #desk;

  /**
   * @param {HTMLElement} surface
   * @param {Desk} desk
   */
  constructor(surface, desk) {
    this.#desk = desk;
    /** @type {(event: MouseEvent) => Place} */
    const at = (event) => (this.pixel = [event.offsetX, event.offsetY]);
    surface.addEventListener('pointerdown', (event) => {
      surface.setPointerCapture(event.pointerId);
      this.#press(at(event), event.button);
    });
    surface.addEventListener('pointermove', (event) => {
      this.#move(at(event));
      surface.style.cursor = this.gesture?.moved ? 'grabbing' : desk.vertexAt(at(event)) ? 'pointer' : 'crosshair';
    });
    surface.addEventListener('pointerup', (event) => this.#release(at(event)));
    surface.addEventListener('pointercancel', () => this.cancel());
    surface.addEventListener('pointerleave', () => {
      this.pixel = null;
      desk.moved(false);
    });
    surface.addEventListener('contextmenu', (event) => event.preventDefault());
    surface.addEventListener('wheel', (event) => {
      event.preventDefault();
      desk.view.zoom(2 ** (-event.deltaY / (event.deltaMode ? 12 : 300)), at(event));
      desk.moved(true);
    }, { passive: false });
  }

  cancel() {
    [this.gesture, this.#ring] = [null, []];
    this.#desk.moved(false);
  }

  /**
   * What is being drawn.
   * @returns {Shapes}
   */
  draft() {
    const here = this.pixel ? [this.#snap(this.pixel)] : [];
    const start = this.gesture?.kind === 'stretch' ? [this.gesture.place] : this.#ring;
    const dots = start.length ? [...start, ...here] : [];
    /** @type {Segment[]} */
    const lines = dots.slice(1).map((to, index) => [dots[index] ?? to, to]);
    return shapes(this.tool === 'circle' ? { dots, circles: lines } : { dots, lines });
  }

  /**
   * A new vertex, on an old one if that is near.
   * @type {(pixel: Place) => Place}
   */
  #snap(pixel) {
    return [...(this.#desk.vertexAt(pixel) ?? this.#desk.view.toPlane(pixel))];
  }

  /** @type {(pixel: Place, button: number) => void} */
  #press(pixel, button) {
    const vertex = this.#desk.vertexAt(pixel);
    const common = { pixel, button, moved: false };
    if (button === 0 && ['row', 'circle', 'segment'].includes(this.tool)) {
      this.gesture = { ...common, kind: 'stretch', place: this.#snap(pixel) };
    } else if (button === 0 && vertex) {
      this.gesture = { ...common, kind: 'drag', place: vertex };
    } else {
      this.gesture = { ...common, kind: 'pan', place: this.#desk.view.toPlane(pixel) };
    }
  }

  /** @param {Place} pixel */
  #move(pixel) {
    const [desk, gesture] = [this.#desk, this.gesture];
    if (!gesture || (!gesture.moved && apart(pixel, gesture.pixel) <= SLOP)) return desk.moved(false);
    if (gesture.kind === 'pan') desk.view.pin(gesture.place, pixel);
    if (gesture.kind === 'drag') {
      const [from, to] = [gesture.place, desk.view.toPlane(pixel)];
      desk.edit(mapScene(desk.scene(), (place) => (place === from ? to : place)), gesture.moved);
      gesture.place = to;
    }
    gesture.moved = true;
    desk.moved(gesture.kind === 'pan');
  }

  /** @param {Place} pixel */
  #release(pixel) {
    const gesture = this.gesture;
    this.gesture = null;
    if (gesture?.moved && gesture.kind === 'stretch') this.#stretch([gesture.place, this.#snap(pixel)]);
    if (gesture && !gesture.moved) this.#click(pixel, gesture.button);
    this.#desk.moved(false);
  }

  /** @param {Segment} ends */
  #stretch(ends) {
    const [desk, shape] = [this.#desk, this.tool];
    if (shape === 'segment') return desk.edit(extend(desk.scene(), { segments: [ends] }));
    desk.attempt(async () => {
      const laid = await lay(shape === 'circle' ? 'circle' : 'segment', ends, desk.count());
      desk.edit(extend(desk.scene(), fromWire(laid)));
    });
  }

  /** @type {(pixel: Place, button: number) => void} */
  #click(pixel, button) {
    const [desk, ring] = [this.#desk, this.#ring];
    const vertex = desk.vertexAt(pixel);
    if (button === 2 || this.tool === 'erase') {
      if (vertex) desk.edit(remove(desk.scene(), vertex));
    } else if (button === 0 && this.tool === 'point') {
      if (!vertex) desk.edit(extend(desk.scene(), { points: [{ at: desk.view.toPlane(pixel) }] }));
    } else if (button === 0 && (this.tool === 'a' || this.tool === 'b')) {
      const closes = [ring[0], ring.at(-1)].some((end) => end && apart(desk.view.toScreen(end), pixel) <= 2 * SLOP);
      if (!closes) {
        ring.push(this.#snap(pixel));
      } else if (ring.length > 2) {
        this.#ring = [];
        desk.edit(extend(desk.scene(), { polygons: this.tool === 'a' ? [[[ring]], []] : [[], [[ring]]] }));
      }
    }
  }
}

/** @type {(a: Place, b: Place) => number} */
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
