// The question's limits, its first state, and the part of it that the server is asked.
import { comingFriday } from './clock.js';

export const MAX_FRIENDS = 8; // As many as style.css has colours.
export const MAX_STOPS = 6;
export const MAX_MINUTES = 1440;
// These two are those of gtp_plan.
export const MAX_WITHIN = 6 * 3600;
export const USUAL_MAX_LEG = 900;
const USUAL_STAY = 90 * 60;
const OPENING_STAYS = [60 * 60, 120 * 60];

/** @type {Record<Hours, string>} */
export const HOURS = { any: 'May be unknown', prefer: 'Prefer known', require: 'Must be known' };

/** @param {number} number @param {LonLat} home @param {Mode} mode @returns {Friend} */
export const newFriend = (number, home, mode) =>
  ({ number, home, mode, home_by: '', first_stop: null, last_stop: null, weight: null, max_walk: null,
    wheelchair: false });

/** @param {string} category @returns {Stop} */
export const newStop = (category, stay = USUAL_STAY) => ({ category, stay, begins: '' });

/** @param {Opening} opening @param {Timetable | undefined} timetable @returns {Question} */
export function firstQuestion({ homes, modes, categories, max_envy: maxEnvy }, timetable) {
  // The page opens with times, so the last friend rides just if there is a timetable.
  const timedModes = /** @type {Mode[]} */ ([...modes.slice(0, -1), timetable ? 'transit' : 'bike']);
  return {
    friends: homes.map((home, index) => newFriend(index + 1, home, timedModes[index])),
    stops: categories.map((category, index) => newStop(category, OPENING_STAYS[index])),
    day: timetable ? timetable.usual_day : comingFriday(),
    start: '17:00',
    within: null,
    hours: 'any',
    max_leg: null,
    parking: null,
    rule: 'longest',
    max_envy: maxEnvy,
  };
}

/** @param {Friend[]} friends */
export function freeNumber(friends) {
  const taken = friends.map(friend => friend.number);
  let number = 1;
  while (taken.includes(number)) number++;
  return number;
}

/** @param {Friend} friend @param {number} from @param {number} to a stop's number, like from */
export const attends = (friend, from, to = from) =>
  (friend.first_stop || from) <= from && to <= (friend.last_stop || to);

/**
 * Each friend keeps their other stops. One who came only for this stop gets its neighbour.
 * @param {Question} question
 * @param {number} index
 */
export function removeStop({ stops, friends }, index) {
  stops.splice(index, 1);
  stops[0].begins = '';
  for (const friend of friends) {
    const [joins, leaves] = [friend.first_stop || 1, friend.last_stop || stops.length + 1];
    const first = Math.min(stops.length, joins > index + 1 ? joins - 1 : joins);
    const last = Math.max(first, leaves > index ? leaves - 1 : leaves);
    Object.assign(friend, { first_stop: first > 1 ? first : null, last_stop: last < stops.length ? last : null });
  }
}

/**
 * A copy. A meeting point is the first stop alone, and the question keeps the others for the next change of rule.
 * @param {Question} question
 * @returns {Question}
 */
export function asked(question) {
  const copy = /** @type {Question} */ (JSON.parse(JSON.stringify(question)));
  if (copy.rule !== 'meeting') return copy;
  const friends = copy.friends.map(friend => ({ ...friend, first_stop: null, last_stop: null }));
  return { ...copy, friends, stops: copy.stops.slice(0, 1), max_leg: null };
}

/**
 * The question as the server takes it, with a list for each key of the friends and stops.
 * @param {Question} question
 */
export const bodyOf = ({ friends, stops, ...others }) => ({
  ...others,
  homes: friends.map(friend => friend.home),
  modes: friends.map(friend => friend.mode),
  home_by: friends.map(friend => friend.home_by),
  first_stops: friends.map(friend => friend.first_stop),
  last_stops: friends.map(friend => friend.last_stop),
  weights: friends.map(friend => friend.weight),
  max_walks: friends.map(friend => friend.max_walk),
  wheelchairs: friends.map(friend => friend.wheelchair),
  categories: stops.map(stop => stop.category),
  stays: stops.map(stop => stop.stay),
  begins: stops.map(stop => stop.begins),
});
