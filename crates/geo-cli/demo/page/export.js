// The canvas as a file.

import { arc, clipSpan } from './clip.js';
import { strokes } from './paint.js';

/** @import { Figure } from './paint.js' */
/** @import { Place } from './scene.js' */
/** @import { View } from './view.js' */

/**
 * What the window shows, with a group for each figure.
 * @type {(figures: Figure[], view: View) => string}
 */
export function toSvg(figures, view) {
  /** @type {(path: Place[]) => string} */
  const trace = (path) => path.map(([x, y], index) => `${index ? 'L' : 'M'}${x.toFixed(2)} ${y.toFixed(2)}`).join('');
  const groups = figures.flatMap((figure) => {
    const { faces, lines, dots, width, radius } = strokes(figure, view);
    const { color, fill = 0, dashed } = figure.style;
    const closed = faces.map((rings) => rings.filter((ring) => ring.length).map((ring) => `${trace(ring)}Z`).join(''));
    const parts = [
      ...closed.map((path) => `<path fill-opacity="${fill}" d="${path}"/>`),
      ...(lines.length ? [`<path fill="none" d="${lines.map(trace).join('')}"/>`] : []),
      ...dots.map(([x, y]) => `<circle stroke="none" cx="${x.toFixed(2)}" cy="${y.toFixed(2)}" r="${radius.toFixed(2)}"/>`),
    ];
    const look = `fill="${color}" stroke="${color}" stroke-width="${width}"${dashed ? ' stroke-dasharray="6 4"' : ''}`;
    return parts.length ? [`<g class="${figure.id}" ${look}>`, ...parts, '</g>'] : [];
  });
  const size = `width="${view.width}" height="${view.height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round">`,
    `<rect ${size} fill="#fcfcfa"/>`,
    ...groups,
    '</svg>\n',
  ].join('\n');
}

/**
 * A feature for each shape, with the property `layer`. Rays and lines end at the window, and circles
 * become rings.
 * @type {(figures: Figure[], view: View) => string}
 */
export function toGeoJson(figures, view) {
  const features = figures.flatMap(({ id, shapes: { points, edges, faces, dots, spans, circles } }) => {
    /** @type {(type: string, coordinates: unknown) => object} */
    const feature = (type, coordinates) => ({ type: 'Feature', properties: { layer: id }, geometry: { type, coordinates } });
    /** @type {(indices: number[]) => unknown[]} */
    const places = (indices) => indices.map((index) => points[index]);
    const lines = [
      ...edges.map(places),
      ...spans.map((span) => clipSpan(view, span)).filter((ends) => ends !== null),
      ...circles.map(([center, rim]) => arc(center, rim)),
      ...faces.flatMap((rings) => rings.filter((ring) => ring.length === 2)).map(places),
    ];
    const polygons = faces.filter(([shell = []]) => shell.length > 2);
    // The dots of the input's segments and polygons are only their handles.
    const marks = ['a', 'b', 'segments'].includes(id) ? [] : dots;
    return [
      ...polygons.map((rings) => feature('Polygon', rings.map((ring) => places([...ring, ...ring.slice(0, 1)])))),
      ...lines.map((line) => feature('LineString', line)),
      ...marks.map((dot) => feature('Point', points[dot])),
    ];
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

/** @type {(name: string, type: string, text: string) => void} */
export function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
