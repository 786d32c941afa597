// Finds room on the map for markers and labels, in pixels, so that none hides another or leaves the view.

const [LABEL_HEIGHT, MAX_LABEL_WIDTH] = [24, 170]; // As in style.css.

/** @param {any} middle @param {number} width */
const box = (middle, width, height = width) =>
  L.bounds(middle.subtract([width / 2, height / 2]), middle.add([width / 2, height / 2]));

/**
 * In square pixels.
 * @param {any} a
 * @param {any} b
 */
const overlap = (a, b) => Math.max(0, Math.min(a.max.x, b.max.x) - Math.max(a.min.x, b.min.x))
  * Math.max(0, Math.min(a.max.y, b.max.y) - Math.max(a.min.y, b.min.y));

// In pixels, nearest first. Columns come before rows, since they leave room for the labels.
const STEPS = Array.from({ length: 41 }, (_, index) => 4 * (index - 20));
const SHIFTS = STEPS.flatMap(x => STEPS.map(y => L.point(x, -y)))
  .sort((a, b) => Math.hypot(3 * a.x, a.y) - Math.hypot(3 * b.x, b.y));

export class Layout {
  /** @param {any} view */
  constructor(view) {
    this.view = view;
    /** @type {any[]} */
    this.taken = [];
  }

  /** @param {any} middle @param {number} size */
  reserve(middle, size) {
    this.taken.push(box(middle, size));
  }

  /** @param {any} area */
  hiddenBy(area) {
    return this.taken.reduce((sum, other) => sum + overlap(area, other), 0);
  }

  /**
   * The shift to the nearest spot where a marker hides no other.
   * @param {any} middle @param {number} size
   */
  placeMarker(middle, size) {
    const shift = SHIFTS.find(step => !this.hiddenBy(box(middle.add(step), size + 2))) || SHIFTS[0];
    this.reserve(middle.add(shift), size);
    return shift;
  }

  /**
   * From a marker's middle to its label's, on the side where that hides least.
   * @param {string} name @param {any} middle @param {number} size of the marker
   */
  placeLabel(name, middle, size) {
    const width = Math.min(MAX_LABEL_WIDTH, 8 * name.length + 18); // An estimate: it has no size until it is drawn.
    const [across, down, slide] = [(size + width) / 2 + 5, (size + LABEL_HEIGHT) / 2 + 5, width / 2 - 8];
    const sides = [[0, -down], [0, down], [across, 0], [-across, 0],
      [slide, -down], [-slide, -down], [slide, down], [-slide, down]];
    const { min, max } = this.view;
    /** @param {number} value @param {number} low @param {number} high @param {number} extent */
    const inside = (value, low, high, extent) => Math.max(low + extent / 2, Math.min(high - extent / 2, value));
    const centres = sides.map(side => middle.add(side)).map(centre => !this.view.contains(middle) ? centre
      : L.point(inside(centre.x, min.x, max.x, width), inside(centre.y, min.y, max.y, LABEL_HEIGHT)));
    /** @param {any} centre */
    const loss = centre => Math.round(this.hiddenBy(box(centre, width, LABEL_HEIGHT)));
    const best = centres.reduce((one, other) => loss(other) < loss(one) ? other : one);
    this.taken.push(box(best, width, LABEL_HEIGHT));
    return best.subtract(middle);
  }
}
