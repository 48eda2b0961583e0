// The input. A scene never changes: an edit makes a new one that shares the rest, and undo keeps the old.

/** @import { Wire } from './api.js' */

/** @typedef {[number, number]} Place */
/** @typedef {[Place, Place]} Segment */
/** @typedef {Place[][]} Polygon */
/** @typedef {{ at: Place, exact?: [string, string] }} Site */

/**
 * @typedef {object} Scene
 * @property {Site[]} points
 * @property {Segment[]} segments
 * @property {[Polygon[], Polygon[]]} polygons The operands A and B.
 * @property {Segment} markers The eye and the goal.
 */

/** @type {Scene} */
export const EMPTY = { points: [], segments: [], polygons: [[], []], markers: [[0.2, 0.5], [0.8, 0.5]] };

/** The position of the slider that rounds nothing, not even fractions to doubles. */
export const UNROUNDED = 54;

/** @type {(wire: Wire) => Scene} */
export function fromWire({ points, exact, segments, polygons }) {
  const fractions = new Map(exact);
  const sites = points.map((at, index) => {
    const exact = fractions.get(index);
    return exact ? { at, exact } : { at };
  });
  return { ...EMPTY, points: sites, segments, polygons };
}

/** @type {(scene: Scene, more: Partial<Scene>) => Scene} */
export function extend(scene, { points = [], segments = [], polygons = [[], []] }) {
  return {
    points: scene.points.concat(points),
    segments: scene.segments.concat(segments),
    polygons: [scene.polygons[0].concat(polygons[0]), scene.polygons[1].concat(polygons[1])],
    markers: scene.markers,
  };
}

/**
 * Every vertex but the markers.
 * @type {(scene: Scene) => Place[]}
 */
export const vertices = (scene) => scene.points.map((site) => site.at).concat(scene.segments.flat(), scene.polygons.flat(3));

/**
 * Moves each vertex. A point for which `move` gives a new array loses its fractions, and a list in
 * which nothing moves stays the same list, so that its layers are not computed again.
 * @type {(scene: Scene, move: (place: Place) => Place) => Scene}
 */
export function mapScene(scene, move) {
  /** @type {<T, L extends T[]>(list: L, change: (item: L[number]) => L[number]) => L} */
  const map = (list, change) => {
    const changed = /** @type {typeof list} */ (list.map(change));
    return changed.every((item, index) => item === list[index]) ? list : changed;
  };
  return {
    points: map(scene.points, (site) => {
      const at = move(site.at);
      return at === site.at ? site : { at };
    }),
    segments: map(scene.segments, (ends) => map(ends, move)),
    polygons: map(scene.polygons, (operand) => map(operand, (rings) => map(rings, (ring) => map(ring, move)))),
    markers: map(scene.markers, move),
  };
}

/**
 * Removes a vertex, with its segment, or with its ring if too little of that is left.
 * @type {(scene: Scene, place: Place) => Scene}
 */
export function remove(scene, place) {
  /** @type {(operand: Polygon[]) => Polygon[]} */
  const cut = (operand) =>
    operand
      .map((rings) => rings.map((ring) => ring.filter((corner) => corner !== place)))
      .filter(([shell]) => shell && shell.length > 2)
      .map((rings) => rings.filter((ring) => ring.length > 2));
  return {
    points: scene.points.filter((site) => site.at !== place),
    segments: scene.segments.filter((ends) => !ends.includes(place)),
    polygons: [cut(scene.polygons[0]), cut(scene.polygons[1])],
    markers: scene.markers,
  };
}

/**
 * The rounding that leaves the scene's largest coordinate so many bits, and all others on the same grid.
 * With 53 it only turns fractions into doubles.
 * @type {(scene: Scene, bits: number) => (place: Place) => Place}
 */
export function rounder(scene, bits) {
  if (bits === UNROUNDED) return (place) => place;
  const largest = vertices(scene).reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const step = 2 ** (Math.min(1023, Math.ceil(Math.log2(largest))) - bits);
  if (bits === 53 || step === 0) return ([x, y]) => [x, y];
  return ([x, y]) => [Math.round(x / step) * step, Math.round(y / step) * step];
}

/**
 * The least and the greatest corner, halved so that their difference is finite.
 * @type {(places: Place[]) => Segment}
 */
export function halfBounds(places) {
  /** @type {(pick: (a: number, b: number) => number) => Place} */
  const corner = (pick) => {
    const [x, y] = places.reduce((best, [x, y]) => [pick(best[0], x), pick(best[1], y)], places[0] ?? [0, 0]);
    return [x / 2, y / 2];
  };
  return [corner(Math.min), corner(Math.max)];
}

const UNDO_DEPTH = 200;

export class History {
  /** @type {Scene[]} */ past = [];
  /** @type {Scene[]} */ future = [];
  scene = EMPTY;

  /** @param {Scene} scene */
  commit(scene) {
    this.past = [...this.past.slice(1 - UNDO_DEPTH), this.scene];
    this.future = [];
    this.scene = scene;
  }

  /** @param {'undo' | 'redo'} way */
  travel(way) {
    const [from, to] = way === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const scene = from.pop();
    if (!scene) return;
    to.push(this.scene);
    this.scene = scene;
  }
}
