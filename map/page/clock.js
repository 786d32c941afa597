// Days and times of the town's own clock. They are reckoned in UTC, so that the browser's zone shifts nothing.

/** @param {string} text */
export const isTime = text => /^([01]\d|2[0-3]):[0-5]\d$/.test(text);

/** @param {string} text */
export const isDay = text => /^[12]\d{3}-\d\d-\d\d$/.test(text) && `${new Date(text).toJSON()}`.startsWith(text);

/** @param {string} timestamp */
const inMinutes = timestamp => Date.parse(`${timestamp.slice(0, 16)}Z`) / 60000;

/** @param {string} timestamp @param {number} minutes */
export const later = (timestamp, minutes) => new Date(60000 * (inMinutes(timestamp) + minutes)).toJSON().slice(0, 16);

/**
 * A time to leave is rounded down, so whoever keeps to the times shown is never late.
 * @param {string} timestamp
 */
export const leaving = timestamp => timestamp.slice(0, 16);

/** @param {string} timestamp @param {string | null} [onward] when they must go on, which is never shown as earlier */
export function arriving(timestamp, onward) {
  const isSameMinute = onward && leaving(onward) === leaving(timestamp);
  return later(timestamp, !isSameMinute && /[1-9]/.test(timestamp.slice(16)) ? 1 : 0);
}

/**
 * Between two times as they are shown, so that it agrees with them. It is null where the clocks change.
 * @param {string} from @param {string} to @param {ClockChange | null | undefined} change
 */
export function minutesBetween(from, to, change) {
  const [first, last] = change ? [change.from, change.to].map(leaving).sort() : [];
  return change && from < last && to >= first ? null : inMinutes(to) - inMinutes(from);
}

/**
 * A time that is earlier on the clock lies after midnight.
 * @param {string} timestamp @param {string} time
 */
export const firstAfter = (timestamp, time) =>
  later(`${timestamp.slice(0, 10)}T${time}`, time < timestamp.slice(11, 16) ? 24 * 60 : 0);

/**
 * The fixed time of a stop, or else of the last one before it that has one.
 * @param {Question} question @param {number} index
 */
export const fixedTime = ({ day, start, stops }, index) => stops.slice(1, index + 1)
  .reduce((moment, { begins }) => begins ? firstAfter(moment, begins) : moment, `${day}T${start}`);

/** @param {string} day */
export const longDay = day =>
  new Date(day).toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });

export function comingFriday() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + (12 - now.getDay()) % 7))
    .toJSON().slice(0, 10);
}

/** @param {string} day or a time on it */
export const weekday = day =>
  new Date(day.slice(0, 10)).toLocaleDateString('en', { weekday: 'short', timeZone: 'UTC' });

/**
 * Another day than the evening's is named.
 * @param {string} timestamp
 * @param {string} day
 */
export const clock = (timestamp, day) =>
  (timestamp.startsWith(day) ? '' : `${weekday(timestamp)} `) + timestamp.slice(11, 16);
