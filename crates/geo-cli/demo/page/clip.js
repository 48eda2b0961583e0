// Cuts shapes down to the window, in doubles. A canvas works in single precision, and would misplace
// whatever has a vertex far away.

/** @import { Span } from './api.js' */
/** @import { Place, Segment } from './scene.js' */
/** @import { View } from './view.js' */

/** How many pixels beyond the window shapes go on. */
const MARGIN = 20;

/** @type {(view: View) => Place} */
const reach = (view) => [(view.width / 2 + MARGIN) / view.scale, (view.height / 2 + MARGIN) / view.scale];

/** @type {(view: View, pixel: Place) => boolean} */
export const shows = (view, [x, y]) => x > -MARGIN && y > -MARGIN && x < view.width + MARGIN && y < view.height + MARGIN;

/**
 * The part in the window, by Liang and Barsky's method.
 * @type {(view: View, span: Span) => Segment | null}
 */
export function clipSpan(view, { anchor, direction, range }) {
  let [from, to] = [range[0] ?? -Infinity, range[1] ?? Infinity];
  if (from > to) [from, to] = [to, from];
  const half = reach(view);
  for (const axis of /** @type {const} */ ([0, 1])) {
    const offset = view.center[axis] - anchor[axis];
    const [a, b] = [(offset - half[axis]) / direction[axis], (offset + half[axis]) / direction[axis]];
    [from, to] = [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
  }
  /** @type {(along: number) => Place} */
  const at = (along) => [anchor[0] + along * direction[0], anchor[1] + along * direction[1]];
  return from <= to && Number.isFinite(from - to) ? [at(from), at(to)] : null;
}

/** @type {(view: View, a: Place, b: Place) => [Place, Place]} */
function nearerFirst({ center }, a, b) {
  /** @type {(place: Place) => number} */
  const distance = ([x, y]) => Math.abs(x - center[0]) + Math.abs(y - center[1]);
  return distance(a) <= distance(b) ? [a, b] : [b, a];
}

/** @type {(view: View, a: Place, b: Place) => Segment | null} */
export function clipSegment(view, a, b) {
  const [anchor, end] = nearerFirst(view, a, b);
  return clipSpan(view, { anchor, direction: [end[0] - anchor[0], end[1] - anchor[1]], range: [0, 1] });
}

/**
 * Sutherland and Hodgman's method.
 * @type {(view: View, ring: Place[]) => Place[]}
 */
export function clipRing(view, ring) {
  const half = reach(view);
  for (const [axis, sign] of /** @type {const} */ ([[0, 1], [0, -1], [1, 1], [1, -1]])) {
    const border = view.center[axis] + sign * half[axis];
    /** @type {(place: Place) => boolean} */
    const keeps = (place) => sign * (border - place[axis]) >= 0;
    if (ring.every(keeps)) continue;
    ring = ring.flatMap((corner, index, all) => {
      const before = all.at(index - 1) ?? corner;
      if (keeps(before) === keeps(corner)) return keeps(corner) ? [corner] : [];
      const [a, b] = nearerFirst(view, before, corner);
      const share = (border - a[axis]) / (b[axis] - a[axis]);
      /** @type {Place} */
      const crossing = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
      return keeps(corner) ? [crossing, corner] : [crossing];
    });
  }
  return ring;
}

/**
 * Points along a circle: all around it, or along the arc near the window if there is a view and the
 * circle is much larger. They are measured from the rim, since the centre may be very far away.
 * @type {(center: Place, rim: Place, view?: View) => Place[]}
 */
export function arc(center, rim, view) {
  const [u, v] = [rim[0] - center[0], rim[1] - center[1]];
  const radius = Math.hypot(u, v);
  let [middle, spread] = [0, Math.PI];
  if (view && radius > 2 * Math.hypot(...reach(view))) {
    const [x, y] = [(view.center[0] - rim[0]) / radius, (view.center[1] - rim[1]) / radius];
    middle = Math.atan2(u * y - v * x, radius + u * x + v * y);
    spread = (2 * Math.hypot(...reach(view))) / radius;
  }
  const steps = 256;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = middle + spread * ((2 * step) / steps - 1);
    const [inward, sideways] = [2 * Math.sin(angle / 2) ** 2, Math.sin(angle)];
    return [rim[0] - inward * u - sideways * v, rim[1] - inward * v + sideways * u];
  });
}
