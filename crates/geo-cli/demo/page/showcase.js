// The ready scenes.

import { generate, lay } from './api.js';
import { EMPTY, extend, fromWire, mapScene } from './scene.js';

/** @import { Place, Scene } from './scene.js' */

/**
 * @typedef {object} Exhibit
 * @property {string} id
 * @property {string} name
 * @property {string} caption
 * @property {string[]} layers
 * @property {() => Scene | Promise<Scene>} build
 * @property {string} [kernel]
 * @property {string} [pointer]
 * @property {Place[]} [window] What to fit the view to, if not everything.
 */

/** @type {(text: string) => Place[]} */
const ring = (text) => text.split(',').map((pair) => /** @type {Place} */ (pair.trim().split(' ').map(Number)));

/** @type {(places: Place[]) => Scene} */
const sites = (places) => ({ ...EMPTY, points: places.map((at) => ({ at })) });

/** @type {Exhibit[]} */
export const SHOWCASE = [
  {
    id: 'diagrams',
    name: 'Delaunay and Voronoi',
    caption: 'Click to add points, and drag them. A tick means that an exact checker has certified the layer.',
    layers: ['delaunay', 'voronoi', 'empty-circle'],
    pointer: 'locate',
    build: async () => fromWire(await generate('points/disc', 70, 3)),
  },
  {
    id: 'crust',
    name: 'Float fails: the crust of circles',
    caption: 'These points lie exactly on three circles. Float leaves gaps in their crust; Filtered closes them.',
    layers: ['crust'],
    kernel: 'float',
    build: async () => {
      const circles = ring('0 0, 3 0, 1.5 2.5').map(([x, y]) => lay('circle', [[x, y], [x + 1, y]], 40));
      return (await Promise.all(circles)).map(fromWire).reduce(extend);
    },
  },
  {
    id: 'pencil',
    name: 'Float fails: through nearly one point',
    caption: 'A close look at long segments that all but meet. Float tangles them; Filtered keeps them straight.',
    layers: ['arrangement'],
    kernel: 'float',
    window: [[-6, -6], [6, 6]],
    build: () => ({
      ...EMPTY,
      segments: Array.from({ length: 14 }, (_, row) => {
        const [x, y] = [Math.round(2 ** 53 * Math.cos(0.22 * row + 0.1)), Math.round(2 ** 53 * Math.sin(0.22 * row + 0.1))];
        return [[-x, -y], [x + ((row * 5) % 7) - 3, y + ((row * 3) % 11) - 5]];
      }),
    }),
  },
  {
    id: 'hull',
    name: 'Float fails: a corner of the hull',
    caption: 'The middle point of the long side juts out by a hair. Float drops it, and the checker finds it outside.',
    layers: ['hull'],
    kernel: 'float',
    build: () => sites([[1 - 2 ** 40, -(2 ** 40)], [0, 0], [2 ** 40, 2 ** 40 + 1], [2 ** 39, -(2 ** 39)]]),
  },
  {
    id: 'far',
    name: 'Voronoi vertices far away',
    caption: 'Rounding has nudged these points off their line, so their Voronoi edges meet, very far away.',
    layers: ['voronoi', 'delaunay'],
    build: async () => sites((await lay('segment', [[0.1, 0.15], [1.3, 0.7]], 14)).points),
  },
  {
    id: 'roundness',
    name: 'Roundness',
    caption: 'How round is this bore? The crust rebuilds its outline, and the thinnest annulus measures it.',
    layers: ['crust', 'width-annulus'],
    window: [[-1.1, -1.1], [1.1, 1.1]],
    build: () =>
      sites(Array.from({ length: 90 }, (_, step) => {
        const angle = (2 * Math.PI * step) / 90;
        const radius = 1 + 0.07 * Math.sin(3 * angle) + 0.05 * Math.sin(5 * angle + 1) + 0.04 * Math.cos(2 * angle);
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      })),
  },
  {
    id: 'arrangement',
    name: 'Arrangement',
    caption: 'Every crossing is exact, and every face is found. Drag an end.',
    layers: ['arrangement'],
    build: async () => fromWire(await generate('segments/long', 36, 2)),
  },
  {
    id: 'operations',
    name: 'Set operations',
    caption: 'Drag a corner across its own polygon: the result stays valid.',
    layers: ['intersection'],
    build: async () => {
      const [island, star] = await Promise.all([generate('rings/coast', 80, 4), generate('rings/star', 36, 2)]);
      const moved = mapScene(fromWire(star), ([x, y]) => [1.2 * x + 0.7, 1.2 * y + 0.1]);
      return extend(fromWire(island), { polygons: [[], moved.polygons[0]] });
    },
  },
  {
    id: 'gallery',
    name: 'Art gallery',
    caption: 'Drag the two large dots: the eye, and the goal of the shortest path.',
    layers: ['triangulation', 'visibility', 'guards', 'shortest-path'],
    build: () => ({
      ...EMPTY,
      markers: [[7.2, 4.6], [17, 10.5]],
      polygons: [
        [[
          ring('0 0, 5 0, 5 3, 6 3, 6 0, 13 0, 13 6, 14 6, 14 0, 19 0, 19 12, 15 12, 15 9, 17.5 8, 14 8, 14 12, 8 12, 9 9, 7 9, 6 12, 0 12, 0 7, 3 7, 3 6, 0 6'),
          ring('9 3, 9 5, 11 5, 11 3'),
          ring('5 6.5, 5 8, 6.5 7.5'),
          ring('10.5 8, 11 10, 12.5 8.5'),
        ]],
        [],
      ],
    }),
  },
  {
    id: 'many',
    name: '10,000 points',
    caption: 'Scroll to zoom in, and drag a point.',
    layers: ['delaunay', 'hull'],
    pointer: 'disc',
    build: async () => fromWire(await generate('points/disc', 10_000, 1)),
  },
];
