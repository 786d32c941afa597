// Why there is no trip, what to change, and by how much.
import { categoryName } from './categories.js';
import { clock, firstAfter, fixedTime, later, longDay } from './clock.js';
import { stopLetter } from './dom.js';
import { notice } from './messages.js';
import { MODES } from './modes.js';
import { attends, USUAL_MAX_LEG } from './question.js';
import { daysOf } from './words.js';

/** @param {number} seconds as the user has typed them */
const limit = seconds => `${Number((seconds / 60).toFixed(2))} min`;

/** @param {string} moment @param {number} seconds @param {string} day */
function moved(moment, seconds, day) {
  const count = Math.ceil(seconds / 60);
  return `${clock(later(moment, count), day)}, ${Math.abs(count)} min ${count < 0 ? 'earlier' : 'later'}`;
}

/** @param {Row} row @param {Evening} evening */
function explainLeg({ stop }, { question, remedy }) {
  const seconds = remedy && remedy.seconds, { day, max_leg: maxLeg } = question;
  if (stop && remedy && remedy.key === 'begins') {
    const [name, time] = [`stop ${stopLetter(stop - 1)}`, fixedTime(question, stop - 1)];
    const when = seconds ? `at ${moved(time, seconds, day)}` : 'later';
    return notice(`The group cannot be at ${name} by ${clock(time, day)}.`,
      `Let ${name} begin ${when}. Or meet earlier, or shorten a stay.`);
  }
  const way = stop ? `from stop ${stopLetter(stop - 2)} to stop ${stopLetter(stop - 1)}` : 'between the stops';
  return notice(`No trip has a walk ${way} of ${limit(maxLeg === null ? USUAL_MAX_LEG : maxLeg)} or less.`,
    `Raise Longest walk between stops${seconds ? ` to ${limit(seconds)}` : ''}, or choose another kind of place.`);
}

/** @param {Row} row @param {Friend} friend @param {Evening} evening */
function explainMember({ details }, friend, { question, remedy }) {
  const name = `Friend ${friend.number}`, { day, start } = question;
  if (details.reason === 'member_times') {
    const time = firstAfter(`${day}T${start}`, friend.home_by);
    const change = details.missed_by ? `Set their Home by to ${moved(time, details.missed_by, day)}`
      : remedy && remedy.seconds ? `Others are late too. Make every Home by ${limit(remedy.seconds)} later`
        : 'Make it later, though another limit is in the way too';
    return notice(`${name} cannot be home by ${clock(time, day)}.`, `${change}. Or meet earlier, or shorten a stay.`);
  }
  if (details.reason === 'max_walk') {
    return notice(`${name} has no journey with walks of ${limit(Number(friend.max_walk))} or less.`,
      `Raise their Longest walk${remedy && remedy.seconds ? ` to ${limit(remedy.seconds)}` : ''}`
      + (details.last_ride ? `, or end in time for a last ride home at ${clock(details.last_ride, day)}.`
        : ', or move their home.'));
  }
  if (details.reason === 'no_timetable') {
    const days = /** @type {Timetable} */ (details), otherwise = `or another mode for ${name}.`;
    return day < days.first_day || day > days.last_day
      ? notice(`The timetable runs from ${daysOf(days)}.`, `Choose one of those days, ${otherwise}`)
      : notice(`The timetable ends with ${longDay(days.last_day)}, before ${name} is home.`,
        `End the evening earlier, or choose an earlier day ${otherwise}`);
  }
  const how = friend.wheelchair ? 'with a wheelchair' : MODES[friend.mode].name.toLowerCase();
  return notice(`${name} cannot get there and back ${how}.`, 'Move their home, or change their mode.');
}

/** @param {Row} row @param {string} kind @param {Question} question */
function explainNoPlace({ details: { counts = [] } }, kind, { stops }) {
  const rows = Object.fromEntries(counts.map(count => [count.after, count.rows]));
  const { category: all, without_tags: accessible = all } = rows;
  const isTaken = accessible > 0 && stops.length > 1;
  return notice(`There is no ${isTaken ? 'other ' : ''}${kind}${accessible < all ? ' with wheelchair access' : ''}.`,
    `${isTaken ? 'No place is visited twice. ' : ''}Choose another kind, or remove the stop.`);
}

/** @param {Row} row @param {Evening} evening */
function explainNoTrip(row, evening) {
  const { stop, member, details } = row, { question, remedy } = evening;
  const kind = stop ? `${categoryName(question.stops[stop - 1].category)} for stop ${stopLetter(stop - 1)}` : '';
  if (details.reason === 'max_leg') return explainLeg(row, evening);
  if (details.reason === 'closed') {
    const needsHours = question.hours === 'require';
    const open = `${needsHours ? 'known to be open' : 'open'} for the whole stay`;
    const change = remedy && remedy.seconds
      ? `Meet at ${moved(fixedTime(question, 0), remedy.seconds, question.day)}`
      : 'Choose another kind of place, time or day';
    return notice(kind ? `No ${kind} that fits this evening is ${open}.` : `No trip has places that are all ${open}.`,
      `${change}. Or ${needsHours ? 'allow unknown hours' : 'try a shorter stay'}.`);
  }
  if (details.reason === 'no_poi') return explainNoPlace(row, kind || 'place', question);
  if (member) return explainMember(row, question.friends[member - 1], evening);
  return notice(`No ${kind || 'place'} can be reached by everyone.`, 'Choose another kind of place, or other modes.');
}

/**
 * What there is to say of an answer besides its trips.
 * @param {Evening} evening @returns {Message[]}
 */
export function findingsOf(evening) {
  const { question: { friends, stops }, rows, remedy, stray_home: stray } = evening;
  if (stray) {
    return [notice(`Friend ${friends[stray - 1].number} is too far from any road that they can use.`,
      'Drag their home closer, or change their mode.')];
  }
  const gap = stops.findIndex((_, index) => index && !friends.some(friend => attends(friend, index, index + 1)));
  if (gap > 0) {
    return [notice(`Nobody goes on from stop ${stopLetter(gap - 1)} to stop ${stopLetter(gap)}.`,
      'Let one friend be at both, or remove a stop.')];
  }
  const more = remedy && remedy.is_partial ? ' Another limit is in the way too, and is named after this change.' : '';
  const refusals = rows.filter(row => row.kind === 'no_trip').map(row => explainNoTrip(row, evening));
  return [...evening.messages, ...refusals.map(({ text, advice }) => notice(text, advice + more))];
}
