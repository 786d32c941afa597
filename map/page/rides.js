// A rider's walks, waits and rides by the timetable, as lines to follow.
import { arriving, clock, leaving, minutesBetween } from './clock.js';
import { wholeMinutes } from './dom.js';

const LONG_WAIT_MINUTES = 5;

/** @typedef {{ time: string | null, text: string, isWarning?: boolean }} Line */

/** @param {Step} ride */
export const boardingStop = ride => ride.from || `stop ${ride.from_stop_id}`;

/** @param {Step} ride */
export const alightingStop = ride => ride.to || `stop ${ride.to_stop_id}`;

/** @param {Row | Step} way */
export const along = ({ streets = [] }) => streets.length ? `, along ${streets.join(', then ')}` : '';

/** @param {string | null} line */
export const lineName = line => !line ? 'the service' : /^\S{1,3}$/.test(line) ? `line ${line}` : line;

/**
 * Such as " 7 min", or nothing where the two times do not tell.
 * @param {string} from @param {string} to @param {Evening} evening
 */
export function lengthOf(from, to, evening) {
  const count = minutesBetween(from, to, evening.clock_change);
  return count ? ` ${count} min` : '';
}

/** @param {string} from @param {string} to @param {Evening} evening */
export function isLongWait(from, to, evening) {
  const count = minutesBetween(from, to, evening.clock_change);
  return count === null ? from !== to : count >= LONG_WAIT_MINUTES;
}

/** @param {Step} ride */
function nameVehicle({ line, headsign, terminus }) {
  return lineName(line) + (headsign ? `, signed “${headsign}”` : terminus ? ` toward ${terminus}` : '');
}

/**
 * A ride with a headway starts when its vehicle comes at the latest, so that is no time to catch it.
 * @param {Step} ride @param {string} ready when the rider is at its stop @param {Evening} evening @returns {Line[]}
 */
function describeBoarding(ride, ready, evening) {
  const [stop, vehicle, leaves] = [boardingStop(ride), nameVehicle(ride), leaving(ride.starts)];
  const waits = isLongWait(ready, leaves, evening), wait = `wait${lengthOf(ready, leaves, evening)}`;
  if (ride.stays_on) {
    return [{ time: ready, text: `Stay on at ${stop}${waits ? ` and ${wait}` : ''}: it becomes ${vehicle}` }];
  }
  if (ride.every) {
    const often = `It comes about every ${wholeMinutes(ride.every)}, so you may be earlier than the next times say`;
    return [{ time: ready, text: `Be at ${stop}, and take the next of ${vehicle}. ${often}` }];
  }
  return [{ time: ready, text: `Be at ${stop}${waits ? `, and ${wait}` : ''}` },
    { time: leaves, text: `Take ${vehicle}` }];
}

/**
 * In some towns every stop of a street has the street's name.
 * @param {Step} ride
 */
function describeAlighting(ride) {
  const count = ride.namesakes_passed, others = count === 1 ? '1 other stop' : `${count} other stops`;
  return `Get off at ${alightingStop(ride)}${count ? `, after passing ${others} of that name` : ''}`;
}

/** @param {Step} ride @returns {Line[]} */
const warnings = ride => [
  ...ride.on_request ? ['It stops only on request: signal to the driver, and say where you get off'] : [],
  ...ride.is_last ? [`It is the night’s last from here to ${alightingStop(ride)}`] : [],
].map(text => ({ time: null, text, isWarning: true }));

/**
 * A vehicle's times are those of a printed timetable, without their seconds.
 * @param {Step[]} steps
 * @param {string} verb for going on foot
 * @param {string} goal
 * @param {string} arrival as it is shown
 * @param {Evening} evening
 * @returns {Line[]}
 */
export function describeSteps(steps, verb, goal, arrival, evening) {
  /** @param {number} index of a step that another follows */
  function endOf(index) {
    const [step, next] = steps.slice(index);
    if (step.mode === 'ride') return leaving(step.ends);
    // A guaranteed change may be shorter than its walk.
    const isHeld = next.starts < step.ends && minutesBetween(step.ends, next.starts, evening.clock_change) !== null;
    return isHeld ? leaving(next.starts) : arriving(step.ends, next.starts);
  }
  return steps.flatMap((step, index) => {
    const next = steps[index + 1];
    if (step.mode === 'walk') {
      const [time, way] = [leaving(step.starts), next ? `to ${boardingStop(next)}` : goal];
      return [{ time, text: `${verb}${lengthOf(time, next ? endOf(index) : arrival, evening)} ${way}${along(step)}` }];
    }
    const off = next && next.stays_on ? [] : [{ time: endOf(index), text: describeAlighting(step) }];
    return [...describeBoarding(step, endOf(index - 1), evening), ...warnings(step), ...off];
  });
}

/** @param {Row} leg @param {string} day @returns {Line[]} */
export function describeMissedRide({ missed_ride: ride }, day) {
  if (!ride) return [];
  const way = `from ${ride.from || 'your stop'} to ${ride.to || 'your stop'}`;
  const text = `The night’s last ride ${way} leaves at ${clock(ride.leaves, day)}, too early for you`;
  return [{ time: null, text, isWarning: true }];
}
