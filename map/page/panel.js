// The answer, as it is shown beside the map.
import { clock, later } from './clock.js';
import { byId, each, element, minutes } from './dom.js';
import { beginningOf, listItinerary, summarize, timeWalk } from './itinerary.js';
import { attends } from './question.js';
import { longestOf } from './verdict.js';
import { clockChangeIn, holidayOf, missingLinesOf } from './words.js';

/** @param {Row | undefined} stop @param {string} day */
function describeStay(stop, day) {
  const begins = stop && beginningOf(stop);
  if (!stop || !begins || !stop.ends) return '';
  return `${clock(begins, day)}–${clock(stop.ends, day)}${stop.details.open ? '' : ', hours unknown'}`;
}

/** @param {Trip} trip @param {Evening} evening @param {number} index of the stop that the way leaves */
function describeOnward({ stops, legs }, evening, index) {
  const leg = legs.filter(row => row.kind === 'together')[index];
  if (!leg) return '';
  const { length, wait } = timeWalk(leg, stops[index + 1], evening);
  return `↓${length} on foot${wait && `, then ${wait}`}`;
}

/** @param {Trip} trip @param {Evening} evening @param {(stop: Row) => void} onPick */
function fillStops(trip, evening, onPick) {
  const { stops } = trip, { day, start, within, friends } = evening.question;
  each('#stops .name', (name, index) => {
    const stop = stops[index];
    Object.assign(name, { textContent: stop ? stop.name : '', disabled: !stop, onclick: () => onPick(stop) });
  });
  each('#stops .when', (when, index) => when.replaceChildren(describeStay(stops[index], day)));
  each('#stops .onward', (onward, index) => onward.replaceChildren(describeOnward(trip, evening, index)));
  const chosen = within && stops.length && stops[0].starts;
  byId('chosen-start').textContent = !chosen ? '' : `The start chosen is ${clock(chosen, day)}, of those from ${start}`
    + ` to ${clock(later(`${day}T${start}`, Math.floor(Number(within) / 60)), day)}.`;
  byId('wheelchair-remark').hidden = !friends.some(friend => friend.wheelchair);
}

/** @param {Trip} trip @param {Evening} evening @param {number[]} numbers @param {boolean} isStale */
function fillFriends(trip, evening, numbers, isStale) {
  const { stops, legs } = trip, { friends, parking } = evening.question;
  const costs = stops.length ? stops[0].member_costs : [];
  each('#friends li', row => {
    /** @param {string} selector @param {(Node | string)[]} children */
    const fill = (selector, ...children) => row.querySelectorAll(selector)[0].replaceChildren(...children);
    // The last plan may be one for other friends.
    const index = friends.findIndex(friend => String(friend.number) === row.dataset.number), friend = friends[index];
    if (!friend || !numbers.includes(friend.number) || !stops.length) {
      return ['.cost', '.when', '.ways', '.bar'].forEach(selector => fill(selector));
    }
    fill('.cost', minutes(costs[index]) + (friend.weight ? ` ×${friend.weight}` : ''));
    fill('.when', (isStale ? 'of the last plan: ' : '') + summarize(trip, index, evening));
    fill('.ways', ...listItinerary(trip, index, evening));
    const travelled = legs.filter(({ member, stop }) =>
      member ? member === index + 1 : attends(friend, Number(stop) - 1, Number(stop)));
    fill('.bar', ...travelled.map(leg => {
      const piece = element('span', leg.kind);
      piece.style.width = `${100 * leg.cost / Math.max(1, ...costs)}%`;
      return piece;
    }));
  });
  const drive = legs.find(leg => leg.kind === 'to' && friends[Number(leg.member) - 1].mode === 'car');
  if (drive && parking === null) byId('parking').setAttribute('placeholder', String(Number(drive.parking) / 60));
  byId('estimates').hidden = !legs.some(leg => leg.rides.length);
  byId('weight-remark').hidden = !friends.some(friend => friend.weight);
}

/**
 * @param {Trip} trip @param {Evening} evening @param {number[]} numbers of the friends whose rows it fills
 * @param {boolean} isStale @param {(stop: Row) => void} onPick
 */
export function fillLists(trip, evening, numbers, isStale, onPick) {
  document.body.classList.toggle('stale', isStale);
  byId('last-plan').hidden = !isStale;
  fillStops(trip, evening, onPick);
  fillFriends(trip, evening, numbers, isStale);
}

/** @param {Evening} evening */
export function remarkOnDay(evening) {
  const remarks = [...holidayOf(evening), ...missingLinesOf(evening), ...clockChangeIn(evening)];
  byId('day-remarks').replaceChildren(...remarks.map(text => element('p', 'notable', text)));
}

/** @param {Trip[]} trips @param {number} shown @param {Question} question @param {(index: number) => void} onPick */
export function listAlternatives(trips, shown, question, onPick) {
  each('#alternatives button', (button, index) => {
    const [stop] = index < trips.length ? trips[index].stops : [];
    Object.assign(button, { disabled: !stop, ariaPressed: String(Boolean(stop) && index === shown) });
    button.onclick = () => onPick(index);
    // The first figure is the one that the rule makes least.
    const figures = !stop ? ['none'] : [question.rule === 'longest' ? `longest ${minutes(longestOf(stop, question))}`
      : `total ${minutes(stop.total_cost)}`, `envy ${minutes(stop.envy)}`];
    button.replaceChildren(element('strong', '', `Plan ${index + 1}`),
      ...figures.map(text => element('span', '', text)));
  });
}
