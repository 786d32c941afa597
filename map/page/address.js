// Keeps the question in the page's address, so that a reload, a link or the Back button brings the same plan back.
import { isDay, isTime } from './clock.js';
import { freeNumber, HOURS, MAX_FRIENDS, MAX_MINUTES, MAX_STOPS, MAX_WITHIN, newStop } from './question.js';
import { RULES } from './rules.js';

// Whether a field is being typed into or slid, and whether that has made a step of the history yet.
let isTyping = false, hasStep = false;
document.addEventListener('input', ({ target }) => {
  isTyping = target instanceof HTMLInputElement && target.type !== 'checkbox';
}, true);
document.addEventListener('focusout', () => {
  isTyping = hasStep = false;
});

/** @param {unknown[]} values */
const joined = (...values) => values.join().replace(/,+$/, '');

/** @param {Question} question @param {number} tripIndex */
function addressOf({ friends, stops, ...others }, tripIndex) {
  const settings = { ...others, begins: joined(...stops.map(stop => stop.begins)), plan: tripIndex + 1 };
  const fields = new URLSearchParams([
    ...friends.map(friend => ['friend', joined(...friend.home, friend.mode, friend.number, friend.home_by,
      friend.first_stop, friend.last_stop, friend.weight, friend.max_walk, friend.wheelchair ? 'wheelchair' : '')]),
    ...stops.map(stop => ['stop', `${stop.stay},${stop.category}`]),
    // An empty day says that the times are off.
    ...Object.entries(settings).map(([key, value]) => [key, joined(value)])
      .filter(([key, text]) => text || key === 'day'),
  ]);
  return `#${String(fields).replace(/%2C/g, ',').replace(/%3A/g, ':')}`;
}

/** @param {Question} question @param {number} tripIndex */
export function replaceAddress(question, tripIndex) {
  hasStep = false;
  history.replaceState(null, '', addressOf(question, tripIndex));
}

/**
 * Makes a step that Back undoes. All that is typed into one field, or slid, is one step.
 * @param {Question} question
 * @param {number} tripIndex
 */
export function pushAddress(question, tripIndex) {
  const address = addressOf(question, tripIndex);
  if (address === location.hash) return;
  history[isTyping && hasStep ? 'replaceState' : 'pushState'](null, '', address);
  hasStep = isTyping;
}

/** @param {string} text @param {number} low @param {number} high */
const isWithin = (text, low, high) => text.trim() !== '' && Number(text) >= low && Number(text) <= high;

/** @param {string} text */
const isSeconds = text => isWithin(text, 0, 60 * MAX_MINUTES);

/**
 * Any part that is missing or makes no sense in this town is taken from the fallback.
 * @param {Question} fallback
 * @param {Town} town
 * @param {(taken: LonLat[]) => LonLat} spareSpot for a home that cannot be read
 */
export function readAddress(fallback, town, spareSpot) {
  const fields = new URLSearchParams(location.hash.slice(1));
  let mangled = false;
  /** @param {boolean} isGood */
  const check = isGood => {
    if (!isGood) mangled = true;
    return isGood;
  };
  /** @param {string} name @param {number} most @param {(text: string) => boolean} isValid */
  const all = (name, most, isValid) =>
    fields.getAll(name).filter((text, index) => check(index < most && isValid(text)));
  /** @param {string} name @param {unknown} otherwise @param {(text: string) => boolean} isValid */
  const one = (name, otherwise, isValid) => [...all(name, 1, isValid), String(otherwise)][0];
  /** @param {string | null | undefined} text @param {(text: string) => boolean} isValid */
  const optionalNumber = (text, isValid) => text && check(isValid(text)) ? Number(text) : null;
  /** @param {string | undefined} text */
  const optionalTime = text => text && check(isTime(text)) ? text : '';
  /** @param {string} text */
  const splitStop = text => [text.split(',')[0], text.slice(text.indexOf(',') + 1)];

  const listedStops = all('stop', MAX_STOPS, text => {
    const [stay, category] = splitStop(text);
    return isSeconds(stay) && town.places.some(place => place.category === category);
  }).map(splitStop).map(([stay, category]) => newStop(category, Number(stay)));
  const begins = (fields.get('begins') || '').split(',');
  const stops = (listedStops.length ? listedStops : fallback.stops)
    .map((stop, index) => ({ ...stop, begins: index ? optionalTime(begins[index]) : '' }));

  /** @type {Friend[]} */
  const friends = [];
  /** @param {string} text @param {number} low */
  const stopFrom = (text, low) => optionalNumber(text, () => /^\d$/.test(text) && isWithin(text, low, stops.length));
  for (const listed of all('friend', MAX_FRIENDS, () => true)) {
    const [lon, lat = '', mode, number, homeBy, first, last, weight, maxWalk, wheelchair] = listed.split(',');
    const isPoint = check(isWithin(lon, -180, 180) && isWithin(lat, -85, 85));
    const isFree = number && check(/^[1-8]$/.test(number) && friends.every(other => other.number !== Number(number)));
    const firstStop = stopFrom(first, 1);
    friends.push({
      number: isFree ? Number(number) : freeNumber(friends),
      home: isPoint ? [Number(lon), Number(lat)] : spareSpot(friends.map(friend => friend.home)),
      mode: check(town.modes.some(known => known === mode)) ? /** @type {Mode} */ (mode) : 'walk',
      home_by: optionalTime(homeBy),
      first_stop: firstStop,
      last_stop: stopFrom(last, firstStop || 1),
      weight: optionalNumber(weight, text => text === '2'),
      max_walk: optionalNumber(maxWalk, isSeconds),
      wheelchair: Boolean(wheelchair) && check(town.has_wheelchair && mode !== 'bike'),
    });
  }

  const question = /** @type {Question} */ ({
    friends: friends.length ? friends : fallback.friends,
    stops,
    day: one('day', fallback.day, text => !text || isDay(text)),
    start: one('start', fallback.start, isTime),
    within: optionalNumber(fields.get('within'), text => isWithin(text, 0, MAX_WITHIN)),
    hours: one('hours', fallback.hours, text => Object.keys(HOURS).includes(text)),
    max_leg: optionalNumber(fields.get('max_leg'), isSeconds),
    parking: optionalNumber(fields.get('parking'), isSeconds),
    rule: one('rule', fallback.rule, text => Object.keys(RULES).includes(text)),
    max_envy: Number(one('max_envy', fallback.max_envy, isSeconds)),
  });
  const tripIndex = Number(one('plan', 1, text => /^[1-9]$/.test(text))) - 1;
  one('together', 'walk', text => text === 'walk');
  return { question, tripIndex, mangled };
}
