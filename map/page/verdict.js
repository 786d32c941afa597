// The verdict on the plan in view: its figures, and why it was chosen.
import { byId, element, minutes, roundUp } from './dom.js';
import { RULES } from './rules.js';

/** @param {Row} trip @param {Question} question */
const burdensOf = (trip, { friends }) => trip.member_costs.map((cost, index) => (friends[index].weight || 1) * cost);

/** @param {Row} trip @param {Question} question */
export const longestOf = (trip, question) => Math.max(...burdensOf(trip, question));

// Unknown hours are the only penalty that the page asks for.
/** @param {Trip} trip */
const unknownPlaces = trip => trip.stops.filter(stop => stop.cost > 0).map(stop => stop.name);

/**
 * A preference for known hours may put a slower plan first, and the minutes alone do not show why.
 * @param {Trip[]} trips @param {Question} question
 */
function describePreference([first, ...others], question) {
  const { hours, day, rule } = question;
  if (!day || hours !== 'prefer') return '';
  /** @param {Trip} trip */
  const figure = ({ stops: [stop] }) => rule === 'longest' ? longestOf(stop, question) : stop.total_cost;
  const rival = others.find(other => other.stops[0].feasible && figure(other) < figure(first)
    && unknownPlaces(other).length > unknownPlaces(first).length);
  const reason = rival ? `Plan ${rival.stops[0].trip} is quicker than Plan 1, but the hours of `
    + `${unknownPlaces(rival).join(' and ')} are unknown. ` : '';
  return `${reason}In choosing, a place with unknown hours counts as 10 min more for each friend there.`;
}

/** @param {Row} trip @param {Question} question */
function describeLongest(trip, question) {
  const longest = longestOf(trip, question), cost = trip.member_costs[burdensOf(trip, question).indexOf(longest)];
  return cost === longest ? `The longest journey is ${minutes(cost)}.`
    : `The journey that weighs most is ${minutes(cost)}, which counts as ${minutes(longest)}.`;
}

/** @param {Row} trip @param {Question} question @param {Tradeoff | undefined} quickest */
function describePrice(trip, question, quickest) {
  if (trip.trip > 1) {
    return `The best with other places, where there are any.${trip.feasible ? '' : ' Its envy is over the limit.'}`;
  }
  if (!RULES[question.rule].threshold) return describeLongest(trip, question);
  if (!quickest) return '';
  const extra = trip.total_cost - quickest.total_cost;
  return `The limit on envy adds ${extra >= 3 ? minutes(extra) : 'nothing'} to the total.`;
}

/**
 * An alternative is efficient only among the places left to it, so it may be fairer than Plan 1.
 * @param {Trip[]} trips
 */
function describeMiss(trips) {
  const [first, ...others] = trips.map(trip => trip.stops[0]);
  const fairer = others.find(other => other.feasible) || others.find(other => other.envy < first.envy);
  if (!fairer) return `Plan 1 comes nearest, with envy ${minutes(first.envy)}.`;
  const merit = fairer.feasible ? 'keeps the limit' : 'is fairer';
  const counting = unknownPlaces(trips[fairer.trip - 1]).length ? ', once its unknown hours are counted' : '';
  return `Plan ${fairer.trip} ${merit}, but some trip beats it for everyone${counting}.`;
}

/** @param {string} className @param {(Node | string)[]} children */
function write(className, ...children) {
  const verdict = byId('verdict'), hadFocus = verdict.contains(document.activeElement);
  verdict.className = className;
  verdict.replaceChildren(...children);
  if (hadFocus) (verdict.querySelector('button') || verdict).focus();
}

/** @param {Message | undefined} reason @param {boolean} hasLastPlan */
export function showRefusal(reason, hasLastPlan) {
  write('refused', element('strong', '', hasLastPlan ? 'No trip. The last plan is still shown.' : 'No trip'),
    element('span', 'reason', reason ? reason.text : ''));
}

/**
 * @param {Trip[]} trips
 * @param {number} shown
 * @param {Question} question
 * @param {Tradeoff | undefined} quickest
 * @param {(envy: number) => void} onAllow
 */
export function showVerdict(trips, shown, question, quickest, onAllow) {
  const [trip] = trips[shown].stops, preference = describePreference(trips, question);
  /** @param {string} text */
  const withPreference = text => [text, preference].filter(Boolean).join(' ');
  if (trip.feasible || trip.trip > 1) {
    write(trip.feasible ? 'feasible' : 'infeasible',
      element('strong', '', `Envy ${minutes(trip.envy)}, total ${minutes(trip.total_cost)}`),
      withPreference(describePrice(trip, question, quickest)));
  } else {
    const more = roundUp(trip.epsilon);
    const button = element('button', '', `Allow ${minutes(more)} more`);
    button.onclick = () => onAllow(question.max_envy + more);
    write('infeasible', button, element('strong', '', 'Plan 1 is over the limit'), withPreference(describeMiss(trips)));
  }
}
