// The window on the plane. The y axis points up.

import { halfBounds } from './scene.js';

/** @import { Place } from './scene.js' */

export class View {
  /** @type {Place} */ center = [0.5, 0.5];
  /** Pixels to a unit. */
  scale = 600;
  width = 1;
  height = 1;

  /** @type {(place: Place) => Place} */
  toScreen([x, y]) {
    return [(x - this.center[0]) * this.scale + this.width / 2, (this.center[1] - y) * this.scale + this.height / 2];
  }

  /** @type {(pixel: Place) => Place} */
  toPlane([x, y]) {
    return [this.center[0] + (x - this.width / 2) / this.scale, this.center[1] - (y - this.height / 2) / this.scale];
  }

  /**
   * Pans so that a place is at a pixel.
   * @type {(place: Place, pixel: Place) => void}
   */
  pin(place, [x, y]) {
    this.center = [place[0] - (x - this.width / 2) / this.scale, place[1] + (y - this.height / 2) / this.scale];
  }

  /**
   * Zooming in ends where neighbouring doubles are some way apart.
   * @type {(factor: number, pixel: Place) => void}
   */
  zoom(factor, pixel) {
    const place = this.toPlane(pixel);
    const most = 2 ** 57 / Math.max(Math.abs(place[0]), Math.abs(place[1]), 1e-280);
    this.scale = Math.max(1e-300, Math.min(most, this.scale * factor));
    this.pin(place, pixel);
  }

  /** @param {Place[]} places */
  fit(places) {
    const [low, high] = halfBounds(places.length > 0 ? places : [[0, 0], [1, 1]]);
    const scale = 0.39 * Math.min(this.width / (high[0] - low[0]), this.height / (high[1] - low[1]));
    this.center = [low[0] + high[0], low[1] + high[1]];
    if (Number.isFinite(scale) && scale > 0) this.scale = scale;
  }

  copy() {
    return Object.assign(new View(), this);
  }
}
