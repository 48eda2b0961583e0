// The catalogue of layers, in the order of the panel.

/**
 * @typedef {object} Style
 * @property {string} color
 * @property {number} [width] Of lines, in pixels.
 * @property {number} [fill] The opacity of faces.
 * @property {number} [dot] The radius of dots, in pixels.
 * @property {boolean} [dashed]
 */

/** @typedef {'points' | 'segments' | 'polygons'} Family */
/** @typedef {Style & { id: string, name: string, family: Family, markers?: 1 | 2 }} Layer */

/** @type {Layer[]} */
export const LAYERS = [
  { family: 'points', id: 'delaunay', name: 'Delaunay diagram', color: '#2f6fdb' },
  { family: 'points', id: 'voronoi', name: 'Voronoi diagram', color: '#e08a1e' },
  { family: 'points', id: 'furthest-delaunay', name: 'Furthest-site Delaunay', color: '#1795a8', dashed: true },
  { family: 'points', id: 'furthest-voronoi', name: 'Furthest-site Voronoi', color: '#a2662b', dashed: true },
  { family: 'points', id: 'hull', name: 'Convex hull', color: '#4a5670', width: 2, fill: 0.05 },
  { family: 'points', id: 'width', name: 'Width', color: '#7b8b1d', width: 1.5, fill: 0.07 },
  { family: 'points', id: 'spanning-tree', name: 'Spanning tree', color: '#16794c', width: 2.5 },
  { family: 'points', id: 'crust', name: 'Crust', color: '#7440c9', width: 2.5 },
  { family: 'points', id: 'enclosing-circle', name: 'Smallest enclosing circle', color: '#b5379a', width: 1.8 },
  { family: 'points', id: 'empty-circle', name: 'Largest empty circle', color: '#0c9c88', width: 1.8 },
  { family: 'points', id: 'area-annulus', name: 'Annulus of least area', color: '#c2571a', width: 1.5 },
  { family: 'points', id: 'width-annulus', name: 'Annulus of least width', color: '#5156d6', width: 1.5 },
  { family: 'segments', id: 'arrangement', name: 'Arrangement', color: '#2f6fdb', fill: 0.13, dot: 2.5 },
  { family: 'segments', id: 'segment-voronoi', name: 'Voronoi diagram of segments', color: '#e08a1e' },
  { family: 'polygons', id: 'union', name: 'Union', color: '#16794c', width: 2.5, fill: 0.2 },
  { family: 'polygons', id: 'intersection', name: 'Intersection', color: '#7440c9', width: 2.5, fill: 0.35 },
  { family: 'polygons', id: 'difference', name: 'A less B', color: '#1795a8', width: 2.5, fill: 0.3 },
  { family: 'polygons', id: 'xor', name: 'Symmetric difference', color: '#b5379a', width: 2.5, fill: 0.2 },
  { family: 'polygons', id: 'triangulation', name: 'Triangulation of A', color: '#8794ad' },
  { family: 'polygons', id: 'medial-axis', name: 'Medial axis of A', color: '#0c9c88', width: 1.8 },
  { family: 'polygons', id: 'visibility', name: 'View from the eye', color: '#d9a406', fill: 0.35, markers: 1 },
  { family: 'polygons', id: 'guards', name: 'Guards of A', color: '#b5379a', dot: 7 },
  { family: 'polygons', id: 'shortest-path', name: 'Shortest path', color: '#16794c', width: 3, markers: 2 },
];

/** @type {Record<'points' | 'segments' | 'a' | 'b' | 'markers' | 'pointer' | 'draft' | 'witness', Style>} */
export const STYLES = {
  points: { color: '#1d2433', dot: 3 },
  segments: { color: '#4a5670', dot: 3 },
  a: { color: '#35507f', width: 1.5, fill: 0.07, dot: 2.5 },
  b: { color: '#b56a12', width: 1.5, fill: 0.09, dot: 2.5 },
  markers: { color: '#1d2433', dot: 7 },
  pointer: { color: '#0c9c88', width: 2, fill: 0.22, dot: 5 },
  draft: { color: '#1d2433', width: 1.5, dot: 3.5, dashed: true },
  witness: { color: '#d31f3c', width: 3, fill: 0.2, dot: 5 },
};
