// Asks the server for an evening, and mends the question that a page opens with.
import { spareSpot } from './map.js';
import { asked, bodyOf } from './question.js';
import { findingsOf } from './refusals.js';
import { request } from './requests.js';
import { homesReplaced, stopsLeftOut, timesTurnedOff } from './words.js';

/** @type {Map<string, Day>} */
const days = new Map();

/** @param {Evening} evening @returns {Trip[]} */
export function tripsOf(evening) {
  const rows = evening.rows.filter(row => row.kind !== 'no_trip');
  return [...new Set(rows.map(row => row.trip))].map(trip => ({
    stops: rows.filter(row => row.trip === trip && row.kind === 'stop'),
    legs: rows.filter(row => row.trip === trip && row.kind !== 'stop'),
  }));
}

/** @param {Question} question @returns {Promise<Evening>} */
export async function plan(question) {
  const sent = asked(question), { day } = sent;
  const answer = await request('evening', bodyOf(sent));
  if (day && !days.has(day)) days.set(day, await request('day', { day }));
  return { rows: [], ...days.get(day), ...answer, question: sent };
}

/**
 * Replaces each home that the server finds too far from a road, and no other.
 * @param {Question} question @param {Message[]} notices
 */
export async function planWithHomesOnMap(question, notices) {
  /** @type {Friend[]} */
  const moved = [];
  let evening = await plan(question);
  while (evening.stray_home && !moved.includes(question.friends[evening.stray_home - 1])) {
    const friend = question.friends[evening.stray_home - 1];
    moved.push(friend);
    friend.home = spareSpot(question.friends.filter(other => other !== friend).map(other => other.home));
    evening = await plan(question);
  }
  if (moved.length) notices.push(homesReplaced(moved.map(friend => friend.number)));
  return evening;
}

/**
 * The opening was chosen without times, and a first visit should not begin with a refusal.
 * @param {Question} question @param {Evening} refused its answer @param {Town} town @param {Message[]} notices
 */
export async function avoidRefusal(question, refused, town, notices) {
  const usual = asked(question), leftOut = [];
  let evening = refused;
  while (question.stops.length > 1 && !tripsOf(evening).length) {
    // The stop that the refusal names goes, or else the last.
    const [{ stop = null } = {}] = evening.rows;
    leftOut.push(...question.stops.splice((stop || question.stops.length) - 1, 1));
    evening = await plan(question);
  }
  if (!tripsOf(evening).length) {
    const friends = usual.friends.map((friend, index) => ({ ...friend, mode: town.opening[0].modes[index] }));
    evening = await plan(Object.assign(question, { day: '', stops: usual.stops, friends }));
  }
  notices.push(question.day ? stopsLeftOut(leftOut) : timesTurnedOff(findingsOf(refused).slice(-1)[0]));
  return evening;
}
