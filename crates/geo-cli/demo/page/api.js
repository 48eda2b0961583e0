// The server, which does all the geometry.

/** @import { Place, Polygon, Segment } from './scene.js' */

/**
 * A scene as it travels. `exact` has the index and the fractions of points that are not their doubles.
 * @typedef {object} Wire
 * @property {Place[]} points
 * @property {[number, [string, string]][]} exact
 * @property {Segment[]} segments
 * @property {[Polygon[], Polygon[]]} polygons
 */

/**
 * A piece of a line, between two signed distances from its anchor. Null is at infinity.
 * @typedef {{ anchor: Place, direction: Place, range: [number | null, number | null] }} Span
 */

/**
 * Shapes to draw. Edges, faces and dots are indices into the points; a circle is its centre and a point on it.
 * @typedef {object} Shapes
 * @property {Place[]} points
 * @property {[number, number][]} edges
 * @property {number[][][]} faces
 * @property {number[]} dots
 * @property {Span[]} spans
 * @property {[Place, Place][]} circles
 */

/** @typedef {{ ms: number, fault: string | null, witness: Place[][] }} Verdict */
/** @typedef {Shapes & { summary: string, ms: number, verdict: Verdict | null }} Sheet */

/**
 * @param {string} task
 * @param {string | Blob} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<unknown>}
 */
async function post(task, body, signal) {
  const response = await fetch(`api/${task}`, { method: 'POST', body, signal: signal ?? null }).catch(() => {
    throw new Error('geox demo does not answer, or the request is too large');
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @type {(query: string, body: string, signal: AbortSignal) => Promise<Sheet>} */
export const draw = async (query, body, signal) => /** @type {Sheet} */ (await post(`draw?${query}`, body, signal));

/** @type {(kind: string, count: number, seed: number) => Promise<Wire>} */
export const generate = async (kind, count, seed) =>
  /** @type {Wire} */ (await post('generate', JSON.stringify({ kind, count, seed })));

/** @type {(shape: 'segment' | 'circle', ends: Segment, count: number) => Promise<Wire>} */
export const lay = async (shape, ends, count) =>
  /** @type {Wire} */ (await post('lay', JSON.stringify({ shape, ends, count })));

/** @type {(file: Blob, kind: 'points' | 'segments') => Promise<Wire>} */
export const read = async (file, kind) => /** @type {Wire} */ (await post(`read-${kind}`, file));

/** @type {(error: unknown) => string} */
export const reason = (error) => (error instanceof Error ? error.message : String(error));
