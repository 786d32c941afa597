// The map. Leaflet reads strings as HTML, so it is given only elements.
import { element, friendBadge, stopBadge } from './dom.js';

const map = L.map('map', { zoomSnap: 0.25, maxZoom: 19 });
const [places, routes, stops, homes] = [0, 1, 2, 3].map(() => L.layerGroup().addTo(map));

/** @param {LonLat} point */
const latLng = ([lon, lat]) => L.latLng(lat, lon);

/** @param {HTMLElement} badge @param {number} size */
const icon = (badge, size) => L.divIcon({ html: badge, className: '', iconSize: [size, size] });

/** @param {Town} town */
export function drawTown({ opening: [opening], roads, water }) {
  map.fitBounds(L.latLngBounds(opening.homes.map(latLng)).pad(0.2), { maxZoom: 17 });
  map.attributionControl.addAttribution(element('span', '', opening.credit).innerHTML);
  // A canvas bears a whole city's roads, which SVG does not.
  const ground = { renderer: L.canvas({ pane: 'tilePane' }), interactive: false };
  L.geoJSON(water.map(row => row.shape), { ...ground, stroke: false, fillColor: '#c3dff0', fillOpacity: 1 }).addTo(map);
  L.geoJSON(roads.map(row => row.shape), { ...ground, color: '#cfcabf', weight: 1.6 }).addTo(map);
}

/** @returns {LonLat} */
export const centre = () => [map.getCenter().lng, map.getCenter().lat];

/** @param {Place[]} candidates */
export function drawPlaces(candidates) {
  places.clearLayers();
  for (const { name, category, point } of candidates) {
    L.circleMarker(latLng(point), { radius: 4, weight: 1, className: 'place' })
      .bindTooltip(element('span', '', `${name} (${category})`)).addTo(places).bringToBack();
  }
}

/** @param {LonLat[]} points @param {(index: number, point: LonLat) => void} onMove */
export function drawHomes(points, onMove) {
  homes.clearLayers();
  points.forEach((point, index) => {
    const options = { icon: icon(friendBadge(index), 30), title: `Friend ${index + 1}`, zIndexOffset: 1000 };
    const marker = L.marker(latLng(point), { ...options, draggable: true }).addTo(homes);
    marker.on('drag', () => onMove(index, [marker.getLatLng().lng, marker.getLatLng().lat]));
  });
}

/** @param {Plan} plan */
export function drawTrip(plan) {
  routes.clearLayers();
  stops.clearLayers();
  /** @param {Leg} leg @param {object} style */
  const draw = (leg, style) => L.geoJSON(leg.shape, { interactive: false, ...style }).addTo(routes);
  for (const leg of plan.legs.filter(({ part, member }) => part === 'together' && member === 1)) {
    draw(leg, { className: 'route together', weight: 8 });
  }
  for (const leg of plan.legs.filter(({ part }) => part !== 'together')) {
    const dashes = leg.part === 'back' ? { dashArray: '1 9', dashOffset: 3 * leg.member, weight: 5 } : { weight: 3.5 };
    draw(leg, { className: `route ${leg.part} friend-${leg.member}`, ...dashes });
  }
  plan.stops.forEach(({ name, point }, index) => {
    // Stops are often neighbours, so each label points away from the others.
    const above = plan.stops.filter(other => other.point[1] > point[1]).length;
    const direction = above === 0 ? 'top' : above === plan.stops.length - 1 ? 'bottom' : above % 2 ? 'right' : 'left';
    const offset = { top: [0, -12], bottom: [0, 12], right: [12, 0], left: [-12, 0] }[direction];
    L.marker(latLng(point), { icon: icon(stopBadge(index), 26), keyboard: false })
      .bindTooltip(element('span', '', name), { permanent: true, direction, offset }).addTo(stops);
  });
}
