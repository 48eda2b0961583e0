// From shapes in the plane to strokes in pixels, and from those to a canvas.

import { arc, clipRing, clipSegment, clipSpan, shows } from './clip.js';
import { STYLES } from './layers.js';

/** @import { Shapes } from './api.js' */
/** @import { Style } from './layers.js' */
/** @import { Place, Polygon, Scene, Segment } from './scene.js' */
/** @import { View } from './view.js' */

/** @typedef {{ id: string, shapes: Shapes, style: Style }} Figure */

/**
 * What a figure shows in the window, in pixels.
 * @typedef {{ faces: Place[][][], lines: Segment[], dots: Place[], width: number, radius: number }} Strokes
 */

/** Lines and dots grow thinner when there are more than this many. */
const CROWD = 2000;

/** @type {(parts: { faces?: Polygon[], lines?: Segment[], dots?: Place[], circles?: Segment[] }) => Shapes} */
export function shapes({ faces = [], lines = [], dots = [], circles = [] }) {
  /** @type {Place[]} */
  const points = [];
  /** @type {(place: Place) => number} */
  const add = (place) => points.push(place) - 1;
  return {
    points,
    faces: faces.map((rings) => rings.map((ring) => ring.map(add))),
    edges: lines.map(([a, b]) => [add(a), add(b)]),
    dots: dots.map(add),
    spans: [],
    circles,
  };
}

/**
 * The figures of the input: those that go beneath the layers, and those that go above.
 * @type {(scene: Scene, markers: number) => [Figure[], Figure[]]}
 */
export function inputFigures({ points, segments, polygons: [a, b], markers }, count) {
  return [
    [
      { id: 'a', style: STYLES.a, shapes: shapes({ faces: a, dots: a.flat(2) }) },
      { id: 'b', style: STYLES.b, shapes: shapes({ faces: b, dots: b.flat(2) }) },
      { id: 'segments', style: STYLES.segments, shapes: shapes({ lines: segments, dots: segments.flat() }) },
    ],
    [
      { id: 'points', style: STYLES.points, shapes: shapes({ dots: points.map((site) => site.at) }) },
      { id: 'markers', style: STYLES.markers, shapes: shapes({ dots: markers.slice(0, count) }) },
    ],
  ];
}

/**
 * A witness, with a ring around each of its vertices so that even a tiny one is found.
 * @type {(paths: Place[][], view: View) => Figure}
 */
export function witnessFigure(paths, view) {
  const dots = paths.flat();
  /** @type {Segment[]} */
  const circles = dots.map(([x, y]) => [[x, y], [x + 15 / view.scale, y]]);
  return { id: 'witness', style: STYLES.witness, shapes: shapes({ faces: paths.map((path) => [path]), dots, circles }) };
}

/** @type {(figure: Figure, view: View) => Strokes} */
export function strokes({ shapes: { points, edges, faces, dots, spans, circles }, style }, view) {
  /** @type {(index: number) => Place} */
  const place = (index) => points[index] ?? [NaN, NaN];
  /** @type {Segment[]} */
  const lines = [];
  /** @type {(ends: Segment | null) => unknown} */
  const add = (ends) => ends && lines.push([view.toScreen(ends[0]), view.toScreen(ends[1])]);
  /** @type {(a: Place, b: Place) => void} */
  const line = (a, b) => {
    const [from, to] = [view.toScreen(a), view.toScreen(b)];
    if (shows(view, from) && shows(view, to)) lines.push([from, to]);
    else add(clipSegment(view, a, b));
  };
  for (const [a, b] of edges) line(place(a), place(b));
  for (const span of spans) add(clipSpan(view, span));
  for (const [center, rim] of circles) arc(center, rim, view).reduce((a, b) => (line(a, b), b));
  const shown = dots.map((dot) => view.toScreen(place(dot))).filter((dot) => shows(view, dot));
  const areas = faces
    .map((rings) => rings.map((ring) => clipRing(view, ring.map(place)).map((corner) => view.toScreen(corner))))
    .filter(([shell]) => shell?.length);
  return {
    faces: areas,
    lines,
    dots: shown,
    width: (style.width ?? 1) * (lines.length > CROWD ? 0.5 : 1),
    radius: (style.dot ?? 4.5) * Math.max(0.35, Math.min(1, Math.sqrt(CROWD / 8 / shown.length))),
  };
}

/** @type {(canvas: HTMLCanvasElement, figures: Figure[], view: View) => void} */
export function paint(canvas, figures, view) {
  const [width, height] = [Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, view.width, view.height);
  pen.lineJoin = 'round';
  for (const figure of figures) {
    const { faces, lines, dots, width, radius } = strokes(figure, view);
    const { color, fill = 0, dashed } = figure.style;
    Object.assign(pen, { strokeStyle: color, fillStyle: color, lineWidth: width, lineCap: width > 1 ? 'round' : 'butt' });
    pen.setLineDash(dashed && lines.length <= CROWD ? [6, 4] : []);
    for (const rings of faces) {
      pen.beginPath();
      for (const ring of rings) {
        ring.forEach(([x, y], index) => (index ? pen.lineTo(x, y) : pen.moveTo(x, y)));
        pen.closePath();
      }
      pen.globalAlpha = fill;
      pen.fill('evenodd');
      pen.globalAlpha = 1;
      pen.stroke();
    }
    // Many short paths are drawn much faster than one long one.
    for (let start = 0; start < lines.length; start += 256) {
      pen.beginPath();
      for (const [from, to] of lines.slice(start, start + 256)) {
        pen.moveTo(from[0], from[1]);
        pen.lineTo(to[0], to[1]);
      }
      pen.stroke();
    }
    for (const [x, y] of dots) {
      if (radius < 1.5) {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        pen.beginPath();
        pen.arc(x, y, radius, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }
}

/** A painting that takes longer is slid and scaled while the view moves, and redone when that rests. */
const FRAME_MS = 12;
const REST_MS = 120;

/** A canvas that follows the view at full rate, however much is on it. */
export class Picture {
  /** @type {Figure[]} */ #figures = [];
  #canvas;
  #view;
  #painted;
  #cost = 0;
  #timer = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {View} view
   */
  constructor(canvas, view) {
    this.#canvas = canvas;
    this.#view = view;
    this.#painted = view.copy();
  }

  /** @param {Figure[]} figures */
  show(figures) {
    const start = performance.now();
    clearTimeout(this.#timer);
    paint(this.#canvas, figures, this.#view);
    this.#canvas.style.transform = '';
    [this.#figures, this.#painted, this.#cost] = [figures, this.#view.copy(), performance.now() - start];
  }

  follow() {
    if (this.#cost < FRAME_MS) return this.show(this.#figures);
    const [x, y] = this.#view.toScreen(this.#painted.toPlane([0, 0]));
    this.#canvas.style.transform = `translate(${x}px, ${y}px) scale(${this.#view.scale / this.#painted.scale})`;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.show(this.#figures), REST_MS);
  }
}
