// Points and lines as GeoJSON has them.

/** @param {Shape | null} shape @returns {LonLat[][]} */
export function linesOf(shape) {
  if (!shape) return [];
  if (shape.type === 'MultiLineString') return shape.coordinates;
  return [shape.type === 'Point' ? [shape.coordinates] : shape.coordinates];
}

/** @param {Shape | null} shape */
export const pointsOf = shape => linesOf(shape).flat();

/**
 * Good over the width of a city.
 * @param {LonLat} a
 * @param {LonLat} b
 */
export const metresBetween = ([lon, lat], [otherLon, otherLat]) =>
  111320 * Math.hypot((lon - otherLon) * Math.cos(lat * Math.PI / 180), lat - otherLat);

/** @param {Row} leg */
export const ridesOf = leg => (leg.details.steps || []).filter(step => step.mode === 'ride');
