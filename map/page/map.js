// The map. Leaflet reads strings as HTML, so it is given only elements.
import { byId, element, friendBadge, stopBadge } from './dom.js';
import { metresBetween, pointsOf, ridesOf } from './geometry.js';
import { Layout } from './layout.js';
import { MODES } from './modes.js';
import { alightingStop, boardingStop } from './rides.js';
import { accessOf, addressOf, hoursOf } from './words.js';

export const map = L.map('map', { zoomSnap: 0.25, maxZoom: 19, attributionControl: false });
const [places, routes, stops, homes] = [0, 1, 2, 3].map(() => L.layerGroup().addTo(map));

/** @param {LonLat} point */
export const latLng = ([lon, lat]) => L.latLng(lat, lon);

// To about a metre, which keeps the page's address short.
/** @param {any} spot @returns {LonLat} */
const lonLat = ({ lng, lat }) => [Number(lng.toFixed(5)), Number(lat.toFixed(5))];

const [HOME_SIZE, STOP_SIZE, HALT_SIZE, ZOOM_BUTTONS_WIDTH] = [30, 26, 12, 46];
/** @type {Record<string, [number, number]>} In pixels. */
const KEY_MOVES = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
/** @type {Row[]} */
let shownStops = [];
/** @type {{ name: string, point: LonLat, number: number }[]} Where the open itinerary gets on and off. */
let shownHalts = [];
/** @type {LonLat[]} Points of roads that can be both walked and driven. */
let spots = [];
// What overlaps depends on the scale, and what fits on the view.
map.on('moveend', drawStops);
document.addEventListener('keydown', event => event.key === 'Escape' && closeDetails());

/** @param {HTMLElement} badge @param {number} size */
const icon = (badge, size, shift = L.point(0, 0)) =>
  L.divIcon({ html: badge, className: '', iconSize: [size, size],
    iconAnchor: [size / 2 - shift.x, size / 2 - shift.y] });

/** @param {LonLat[]} points */
export function frame(points) {
  const size = map.getSize();
  const margin = Math.min(70, size.x / 7, size.y / 7);
  const padding = [Math.max(margin, ZOOM_BUTTONS_WIDTH + HOME_SIZE / 2), margin];
  map.fitBounds(L.latLngBounds(points.map(latLng)), { padding, maxZoom: 17, animate: false });
}

/** @param {LonLat} point */
export const isInView = point => map.getBounds().contains(latLng(point));

/** @param {Town} town */
export function drawTown({ opening: [opening], paths, roads, tracks, water }) {
  byId('credit').textContent = opening.credit;
  map.invalidateSize();
  frame(opening.homes);
  // A canvas bears a whole city's roads, which SVG does not.
  const ground = { renderer: L.canvas({ pane: 'tilePane' }), interactive: false };
  L.geoJSON(water.map(row => row.shape), { ...ground, stroke: false, fillColor: '#c3dff0', fillOpacity: 1 }).addTo(map);
  L.geoJSON(paths.map(row => row.shape), { ...ground, color: '#e0dcd2', weight: 1 }).addTo(map);
  L.geoJSON(roads.map(row => row.shape), { ...ground, color: '#cfcabf', weight: 1.6 }).addTo(map);
  L.geoJSON(tracks.map(row => row.shape), { ...ground, color: '#c4bcd9', weight: 1.6 }).addTo(map);
  const walked = paths.flatMap(row => pointsOf(row.shape));
  const driven = new Set(roads.flatMap(row => pointsOf(row.shape)).map(String));
  spots = walked.filter(point => driven.has(String(point)));
  if (!spots.length) spots = walked;
}

/**
 * A place for a new home: on a road, well within view, and far from the others.
 * @param {LonLat[]} taken
 */
export function spareSpot(taken) {
  const view = map.getBounds().pad(-0.2);
  const inView = spots.filter(point => view.contains(latLng(point)));
  const others = [...taken, ...shownStops.map(stop => stop.point)];
  const rooms = (inView.length > others.length ? inView : spots)
    .map(point => ({ point, room: Math.min(...others.map(other => metresBetween(point, other))) }));
  return rooms.reduce((best, next) => next.room > best.room ? next : best).point;
}

/** @param {Place[]} candidates */
export function drawPlaces(candidates) {
  places.clearLayers();
  for (const { name, category, point } of candidates) {
    L.circleMarker(latLng(point), { radius: 4, weight: 1, className: 'place' })
      .bindTooltip(element('span', '', `${name} (${category})`)).addTo(places).bringToBack();
  }
}

/**
 * @param {Question} question
 * @param {(index: number, point: LonLat) => void} onMove
 * @param {(index: number, from: LonLat) => void} onDrop
 */
export function drawHomes({ friends }, onMove, onDrop) {
  const focused = document.activeElement && document.activeElement.getAttribute('title');
  homes.clearLayers();
  friends.forEach(({ home: point, number }, index) => {
    const title = `Friend ${number}`;
    const options = { icon: icon(friendBadge(number), HOME_SIZE), title, zIndexOffset: 1000 };
    const marker = L.marker(latLng(point), { ...options, draggable: true }).addTo(homes);
    let from = point, keyIsHeld = false;
    const move = () => onMove(index, lonLat(marker.getLatLng()));
    const drop = () => {
      onDrop(index, from);
      from = lonLat(marker.getLatLng());
    };
    marker.on('drag', move).on('dragend', drop);
    const handle = marker.getElement();
    handle.ariaLabel = `Home of ${title}. The arrow keys move it.`;
    handle.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (!KEY_MOVES[event.key] || event.altKey) return;
      L.DomEvent.stop(event);
      const step = L.point(KEY_MOVES[event.key]).multiplyBy(event.shiftKey ? 5 : 1);
      marker.setLatLng(map.unproject(map.project(marker.getLatLng()).add(step)));
      map.panInside(marker.getLatLng(), { padding: [HOME_SIZE, HOME_SIZE], animate: false });
      keyIsHeld = true;
      move();
    };
    // Holding a key is one drag.
    handle.onkeyup = handle.onblur = () => {
      if (keyIsHeld) drop();
      keyIsHeld = false;
    };
    if (title === focused) handle.focus();
  });
}

/** @param {Row} stop */
export function showDetails(stop) {
  const facts = [addressOf(stop) || 'Address unknown', hoursOf(stop), ...accessOf(stop)];
  const lines = facts.map(line => element('p', '', line));
  map.openPopup(element('div', 'details', element('strong', '', stop.name), ...lines), latLng(stop.point),
    { maxWidth: 240, offset: [0, -6] });
}

export const closeDetails = () => map.closePopup();

/** @param {Trip} trip @param {Question} question @param {number} followed the friend whose itinerary is open, or 0 */
export function drawTrip(trip, { friends }, followed) {
  routes.clearLayers();
  shownHalts = [];
  /** @param {object | null} shape @param {object} style */
  const draw = (shape, style) => L.geoJSON(shape, { interactive: false, ...style }).addTo(routes);
  /** @param {LonLat[]} coordinates */
  const line = coordinates => ({ type: 'LineString', coordinates });
  const shared = trip.legs.filter(leg => !leg.member), own = trip.legs.filter(leg => leg.member);
  for (const leg of [...shared, ...own]) {
    const { member, kind, shape } = leg;
    const number = member ? friends[member - 1].number : 0;
    const faint = followed && number && number !== followed ? ' faint' : '';
    const [owner, weight] = member ? [`${kind} friend-${number}${faint}`, 4] : [kind, 7];
    const mode = member && kind !== 'fetch' ? friends[member - 1].mode : 'walk';
    const dashArray = MODES[mode].dashes.map(length => length * weight).join(' ');
    draw(shape, { className: `route ${owner} ${mode}`, weight, dashArray, dashOffset: 2 * (member || 1) });
    for (const { shape: ride = null } of [...leg.rides, ...ridesOf(leg)]) {
      draw(ride, { className: `ride ${owner}`, weight: 8 });
      draw(ride, { color: '#fff', weight: 2, dashArray: '5 8' });
    }
    if (!member) continue;
    const { home, last_stop: last } = friends[member - 1];
    const otherEnd = kind === 'fetch' ? trip.stops[(last || trip.stops.length) - 1].point : home;
    const ends = [otherEnd, trip.stops[Number(leg.stop) - 1].point];
    for (const step of stepsToRoad(pointsOf(shape), kind === 'home' ? ends.reverse() : ends)) {
      draw(line(step), { className: `off-road ${owner}`, weight: 2, dashArray: '2 4' });
    }
    if (number === followed) addHalts(leg, number);
  }
  shownStops = trip.stops;
  drawStops();
}

/** @param {LonLat[]} route @param {LonLat[]} ends */
function stepsToRoad(route, [from, to]) {
  const steps = route.length ? [[from, route[0]], [route[route.length - 1], to]] : [[from, to]];
  return steps.filter(([a, b]) => metresBetween(a, b) > 2);
}

/** @param {Row} leg @param {number} number */
function addHalts(leg, number) {
  const halts = ridesOf(leg).flatMap(ride =>
    [{ name: boardingStop(ride), point: ride.from_point }, { name: alightingStop(ride), point: ride.to_point }]);
  for (const { name, point } of halts) {
    if (point) shownHalts.push({ name, point, number });
  }
}

function drawStops() {
  stops.clearLayers();
  const view = map.getPixelBounds(), layout = new Layout(view);
  /** @param {LonLat} point */
  const pixel = point => map.project(latLng(point));
  for (const home of homes.getLayers()) layout.reserve(map.project(home.getLatLng()), HOME_SIZE);
  const shifts = shownStops.map(stop => layout.placeMarker(pixel(stop.point), STOP_SIZE));
  for (const halt of shownHalts) layout.reserve(pixel(halt.point), HALT_SIZE);
  layout.reserve(view.min.add([ZOOM_BUTTONS_WIDTH / 2, ZOOM_BUTTONS_WIDTH]), ZOOM_BUTTONS_WIDTH + 20);
  // Beneath the markers, so that a crowded map hides no home.
  const label = { permanent: true, pane: 'shadowPane', direction: 'center' };
  shownStops.forEach(({ name, point }, index) => {
    const shift = shifts[index], offset = layout.placeLabel(name, pixel(point).add(shift), STOP_SIZE).add(shift);
    L.marker(latLng(point), { icon: icon(stopBadge(index), STOP_SIZE, shift), keyboard: false, zIndexOffset: 500 })
      .bindTooltip(element('span', '', name), { ...label, offset, interactive: true })
      .on('click', () => showDetails(shownStops[index])).addTo(stops);
  });
  shownHalts.forEach(({ name, point, number }, index) => {
    const dot = icon(element('span', `halt friend-${number}`), HALT_SIZE);
    const marker = L.marker(latLng(point), { icon: dot, keyboard: false, interactive: false }).addTo(stops);
    // The platforms of a stop share its name, and one label.
    if (shownHalts.findIndex(other => other.name === name) < index) return;
    const offset = layout.placeLabel(name, pixel(point), HALT_SIZE);
    marker.bindTooltip(element('span', '', name), { ...label, offset, className: `halt-name friend-${number}` });
  });
}
