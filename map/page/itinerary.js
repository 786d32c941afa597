// One friend's evening from their door and back, as lines to follow.
import { arriving, clock, leaving, minutesBetween } from './clock.js';
import { element, stopLetter, wholeMinutes } from './dom.js';
import { ridesOf } from './geometry.js';
import { MODES } from './modes.js';
import { attends } from './question.js';
import { along, describeMissedRide, describeSteps, isLongWait, lengthOf } from './rides.js';
import { addressOf, clockChangeIn, missingLinesOf } from './words.js';

const METRES_WORTH_SAYING = 50;
const LONG_WALK_SECONDS = 900;

/** @typedef {import('./rides.js').Line} Line */

/**
 * It is rounded as the stop's end is, so that a stay looks as long as it is.
 * @param {Row} stop
 */
export const beginningOf = ({ starts }) => starts && leaving(starts);

/**
 * It agrees with the times shown, wherever they tell.
 * @param {Row} leg @param {string | null} from @param {string | null} to @param {Evening} evening
 */
const lengthOfLeg = (leg, from, to, evening) =>
  from && to && lengthOf(from, to, evening) || ` ${wholeMinutes(leg.cost)}`;

/**
 * When a leg between stops is shown to end, and how long it is shown to take.
 * @param {Row} leg @param {Row} stop that it leads to @param {Evening} evening
 */
export function timeWalk(leg, stop, evening) {
  if (!leg.starts || !leg.ends) return { arrival: null, length: ` ${wholeMinutes(leg.cost)}`, wait: '' };
  const arrival = arriving(leg.ends, stop.starts), begins = String(beginningOf(stop));
  const wait = isLongWait(arrival, begins, evening) ? `wait${lengthOf(arrival, begins, evening)}` : '';
  return { arrival, length: lengthOfLeg(leg, leaving(leg.starts), arrival, evening), wait };
}

/**
 * Where the clocks go back, a time alone may not tell when to leave.
 * @param {Row} stop @param {Evening} evening @returns {Line[]}
 */
function describeDoubledEnd({ stop, ends }, { clock_change: change, question }) {
  if (!change || !ends || ends < change.to || ends >= change.from) return [];
  const stay = wholeMinutes(question.stops[Number(stop) - 1].stay);
  return [{ time: null, text: `Stay for ${stay}: the clock shows ${ends.slice(11, 16)} twice`, isWarning: true }];
}

/**
 * The networks have a ferry as a road that is always open.
 * @param {Row} leg @returns {Line[]}
 */
const describeCrossings = leg => leg.crossings.map(name => ({ time: null, isWarning: true,
  text: `The next way takes the ${name}. Look up whether it runs then: the plan allows no wait for it` }));

class Itinerary {
  /** @param {Trip} trip @param {number} index of the friend @param {Evening} evening */
  constructor({ stops, legs }, index, evening) {
    this.evening = evening;
    this.friend = evening.question.friends[index];
    this.stops = stops.filter(stop => attends(this.friend, Number(stop.stop)));
    this.shared = legs.filter(leg => !leg.member);
    const own = legs.filter(leg => leg.member === index + 1);
    this.out = own.find(leg => leg.kind === 'to');
    this.fetch = own.find(leg => leg.kind === 'fetch');
    this.back = own.find(leg => leg.kind === 'home');
    this.walk = this.friend.wheelchair ? 'Go' : 'Walk';
  }

  /**
   * The friend's own way there or home.
   * @param {Row} leg @param {string} goal @param {string | null} time @param {string | null} arrival @returns {Line[]}
   */
  travel(leg, goal, time, arrival) {
    const { mode } = this.friend, { steps, off_road: offRoad = 0 } = leg.details;
    if (steps && arrival && ridesOf(leg).length) return describeSteps(steps, this.walk, goal, arrival, this.evening);
    const extras = [
      ...mode === 'car' && leg.parking ? [`${wholeMinutes(leg.parking)} for parking`] : [],
      ...offRoad >= METRES_WORTH_SAYING ? [`${Math.round(offRoad)} m to and from the road`] : [],
    ];
    const walksInstead = mode === 'transit' && !leg.rides.length;
    const verb = mode === 'walk' || walksInstead ? this.walk : MODES[mode].verb;
    const text = `${verb}${lengthOfLeg(leg, time, arrival, this.evening)} ${goal}`
      + (leg.rides.length ? ` by ${leg.rides.map(ride => ride.line).join(' → ')}` : along(leg))
      + (extras.length ? `, including ${extras.join(' and ')}` : '');
    if (!walksInstead) return [{ time, text }];
    const missing = leg.cost >= LONG_WALK_SECONDS ? missingLinesOf(this.evening) : [];
    return [{ time, text: [`${text}.`, 'No ride would save much time.', ...missing].join(' ') }];
  }

  /** @param {Row} out @returns {Line[]} */
  there(out) {
    const [stop] = this.stops, begins = beginningOf(stop), { steps } = out.details;
    const arrival = steps ? arriving(steps[steps.length - 1].ends, stop.starts) : begins;
    const lines = describeCrossings(out);
    lines.push(...this.travel(out, `to ${stop.name}`, out.starts && leaving(out.starts), arrival));
    if (arrival && begins && arrival !== begins) {
      const wait = `, and wait${lengthOf(arrival, begins, this.evening)}`;
      lines.push({ time: arrival, text: `Arrive${isLongWait(arrival, begins, this.evening) ? wait : ''}` });
    }
    return this.fetch ? [...lines, { time: null, text: 'The car stays there until you fetch it' }] : lines;
  }

  /** @returns {Line[]} */
  together() {
    return this.stops.flatMap((stop, index) => {
      const place = [stop.name, addressOf(stop)].filter(Boolean).join(', ');
      const visit = [{ time: beginningOf(stop), text: `${index ? 'At' : 'Meet at'} ${place}` },
        ...describeDoubledEnd(stop, this.evening)];
      const leg = index ? this.shared.find(row => row.stop === stop.stop) : undefined;
      if (!leg) return visit;
      const { arrival, length, wait } = timeWalk(leg, stop, this.evening);
      const bike = this.friend.mode === 'bike' ? ', wheeling your bike' : '';
      const text = `${this.walk}${length} to ${stop.name}${along(leg)}${bike}`;
      return [...describeCrossings(leg), { time: leg.starts && leaving(leg.starts), text },
        ...wait ? [{ time: arrival, text: `Arrive, and ${wait}` }] : [], ...visit];
    });
  }

  /** @param {Row} back @returns {Line[]} */
  home(back) {
    const { fetch } = this, arrival = back.ends && arriving(back.ends);
    let time = back.starts && leaving(back.starts);
    const lines = describeMissedRide(back, this.evening.question.day);
    if (fetch) {
      const leaves = fetch.starts && leaving(fetch.starts);
      time = fetch.ends && arriving(fetch.ends);
      const way = `back to the car at ${this.stops[0].name}${along(fetch)}`;
      lines.push(...describeCrossings(fetch),
        { time: leaves, text: `${this.walk}${lengthOfLeg(fetch, leaves, time, this.evening)} ${way}` });
    }
    lines.push(...describeCrossings(back), ...this.travel(back, 'home', time, arrival));
    return arrival ? [...lines, { time: arrival, text: 'Home' }] : lines;
  }

  /** @returns {[string, Line[]][]} */
  parts() {
    const { out, back, evening } = this;
    if (!out) return [];
    const ends = (back || this.stops[this.stops.length - 1]).ends;
    const seesChange = out.starts && ends && minutesBetween(out.starts, ends, evening.clock_change) === null;
    const change = seesChange ? clockChangeIn(evening).map(text => ({ time: null, text, isWarning: true })) : [];
    return [['to', [...change, ...this.there(out)]], ['stops', this.together()], ['home', back ? this.home(back) : []]];
  }
}

/** @param {Trip} trip @param {number} index of the friend @param {Evening} evening */
export function listItinerary(trip, index, evening) {
  /** @param {Line} line */
  const paragraph = ({ time, text, isWarning }) => element('p', isWarning ? 'warning' : '',
    element('time', '', time ? clock(time, evening.question.day) : ''), ' ', element('span', '', text));
  return new Itinerary(trip, index, evening).parts().filter(([, lines]) => lines.length)
    .map(([kind, lines]) => element('div', `way ${kind}`, ...lines.map(paragraph)));
}

/**
 * What a friend's row says before their details are opened.
 * @param {Trip} trip @param {number} index of the friend @param {Evening} evening
 */
export function summarize(trip, index, evening) {
  const { out, back, friend } = new Itinerary(trip, index, evening), { day } = evening.question;
  if (!out) return '';
  const parts = out.starts ? [`leaves at ${clock(out.starts, day)}`] : [];
  if (back && back.ends) parts.push(`home at ${clock(arriving(back.ends), day)}`);
  if (friend.first_stop) parts.push(`joins at ${stopLetter(friend.first_stop - 1)}`);
  if (friend.last_stop) parts.push(`goes after ${stopLetter(friend.last_stop - 1)}`);
  if (friend.wheelchair) parts.push('wheelchair');
  if (friend.mode === 'transit') {
    const ways = back ? [out, back] : [out], walked = ways.filter(leg => !leg.rides.length && !ridesOf(leg).length);
    if (walked.length === ways.length) parts.push('no ride');
    else if (walked.length) parts.push(walked[0] === out ? 'no ride there' : 'no ride home');
    if (back && ridesOf(back).some(ride => ride.is_last)) parts.push('has a last ride to catch');
    if (!out.details.steps) parts.push('estimated');
  }
  return parts.join(', ');
}
