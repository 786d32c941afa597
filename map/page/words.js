// The page's own words for a link, a day and a place.
import { categoryName } from './categories.js';
import { fixedTime, later, longDay } from './clock.js';
import { notice } from './messages.js';
import { lineName } from './rides.js';

const LINES_WORTH_NAMING = 3;

export const MANGLED_LINK = notice('Part of this link could not be read.', 'The usual choices stand in for it.');

/** @param {number[]} friends */
export const homesReplaced = friends => notice(
  `This link puts ${friends.map(friend => `Friend ${friend}`).join(' and ')} too far from any road of this map.`,
  'Another spot stands in for each such home. Drag it to the right one.');

/** @param {Timetable} timetable */
export const daysOf = timetable => `${longDay(timetable.first_day)} to ${longDay(timetable.last_day)}`;

/** @param {Stop[]} stops */
export const stopsLeftOut = stops => notice('This evening has fewer stops, because the usual one does not fit.',
  `Left out: ${stops.map(stop => categoryName(stop.category)).join(', ')}.`);

/** @param {Message} refusal of the usual question */
export const timesTurnedOff = refusal => notice('Times are off, because the usual evening does not fit.', refusal.text);

/** @param {number} friend */
export const homePutBack = friend =>
  notice(`That spot is too far from any road for Friend ${friend}.`, 'Their home is back where it was.');

/**
 * A refusal has no times, so the stops then end as they would with walks of no length.
 * @param {Evening} evening
 */
function staysPastMidnight({ rows, question }) {
  const { day, stops, within } = question;
  const latestEnd = stops.reduce((moment, { begins, stay }, index) =>
    later(begins ? fixedTime(question, index) : moment, Math.ceil(stay / 60)),
  later(fixedTime(question, 0), Math.floor(Number(within) / 60)));
  const ends = rows.filter(row => row.kind === 'stop').map(stop => String(stop.ends));
  return (ends.length ? ends : [`${latestEnd}:00`]).some(end => end > `${later(`${day}T00:00`, 24 * 60)}:00`);
}

/** @param {Evening} evening */
export function holidayOf(evening) {
  const which = evening.is_holiday ? 'This day'
    : evening.precedes_holiday && staysPastMidnight(evening) && 'The day after midnight';
  return which ? [`${which} is listed as a public holiday, so usual opening hours may not hold.`] : [];
}

/** @param {Evening} evening */
export function missingLinesOf({ missing_lines: lines = [], question }) {
  if (!lines.length || question.friends.every(friend => friend.mode !== 'transit')) return [];
  const others = lines.length - LINES_WORTH_NAMING;
  const names = lines.slice(0, LINES_WORTH_NAMING).map(lineName).join(', ') + (others > 0 ? ` and ${others} more` : '');
  return [`On this day the timetable lacks ${names}.`];
}

/** @param {Evening} evening */
export function clockChangeIn({ clock_change: change }) {
  if (!change) return [];
  const [from, to] = [change.from, change.to].map(time => time.slice(11, 16));
  const way = change.to > change.from ? 'forward' : 'back';
  return [`This night the clocks go ${way} from ${from} to ${to}. Each time is what the clock shows then.`];
}

/** @param {Row} stop */
export function addressOf({ tags }) {
  /** @param {string[]} keys */
  const join = (...keys) => keys.map(key => (tags || {})[`addr:${key}`]).filter(Boolean).join(' ');
  const street = join(join('street') ? 'street' : 'place', 'housenumber');
  return join('full') || [join('housename'), street, join('postcode', 'city')].filter(Boolean).join(', ');
}

/** @param {Row} stop */
export function hoursOf({ tags, starts, details }) {
  const hours = tags && tags.opening_hours;
  if (!hours) return 'Opening hours unknown';
  return `Hours: ${hours}${starts && !details.open ? ' (whether it is open then is unknown)' : ''}`;
}

/** @param {Row} stop */
export const accessOf = ({ tags }) => tags && tags.wheelchair ? [`Wheelchair access: ${tags.wheelchair}`] : [];
