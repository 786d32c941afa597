// The controls of one stop, and of one friend. They leave room for the answer, which panel.js fills in.
import { categoryName, groupCategories } from './categories.js';
import { element, friendBadge, stopBadge, stopLetter } from './dom.js';
import { bindMinutes, menu, optionalTime, removeButton, tickBox } from './fields.js';
import { MODES } from './modes.js';
import { MAX_WITHIN } from './question.js';

/** @param {Place[]} places */
function categoryOptions(places) {
  const { goingOut, others } = groupCategories(places);
  return Object.entries({ 'Going out': goingOut, 'Everything else': others })
    .filter(([, categories]) => categories.length)
    .map(([label, categories]) => Object.assign(
      element('optgroup', '', ...categories.map(category => new Option(categoryName(category), category))), { label }));
}

/**
 * @template {object} Target
 * @param {Form} form
 * @param {Target} target
 * @returns {(change: Partial<Target>) => void}
 */
export const editor = (form, target) => change => {
  Object.assign(target, change);
  form.changed();
};

/** @param {HTMLInputElement} input */
const inMinutes = input => element('span', '', input, ' min');

/** @param {Form} form @param {number} index */
function stopTiming(form, index) {
  const { question } = form, stop = question.stops[index];
  if (index) {
    const begins = optionalTime('begins', `The time of stop ${stopLetter(index)}`, stop.begins,
      time => editor(form, stop)({ begins: time }));
    return element('label', 'setting', element('span', '', 'Begins at ', element('span', 'next-day')), begins);
  }
  const within = Object.assign(element('input', ''), { id: 'within', placeholder: '0' });
  bindMinutes(within, question.within, 'How much later the evening may begin',
    seconds => editor(form, question)({ within: seconds }), MAX_WITHIN / 60);
  return element('label', 'setting', 'May begin later, by up to', inMinutes(within));
}

/** @param {Form} form @param {number} index @param {number} count @param {() => void} onRemove */
export function stopRow(form, index, count, onRemove) {
  const stop = form.question.stops[index], edit = editor(form, stop), name = `stop ${stopLetter(index)}`;
  const stay = Object.assign(element('input', 'stay'), { required: true, ariaLabel: `Minutes at ${name}` });
  bindMinutes(stay, stop.stay, `The stay at ${name}`, seconds => edit({ stay: seconds || 0 }));
  const timing = element('div', 'timing timed', stopTiming(form, index));
  const toggle = Object.assign(element('button', 'more timed', 'Time'), { ariaLabel: `Time of ${name}` });
  /** @param {boolean} isOpen */
  const open = isOpen => {
    timing.hidden = !isOpen;
    toggle.ariaExpanded = String(isOpen);
  };
  open(Boolean(index ? stop.begins : form.question.within));
  toggle.onclick = () => open(timing.hidden);
  return element('li', '', stopBadge(index),
    menu(`Category of ${name}`, categoryOptions(form.town.places), stop.category, category => edit({ category })),
    element('span', 'timed', 'for ', stay, ' min'),
    removeButton(`Remove ${name}`, count === 1, onRemove),
    element('p', 'outcome', element('button', 'name'), element('span', 'when'), toggle),
    timing,
    element('p', 'outcome onward'));
}

/**
 * Nobody leaves before they join, so one menu gives way to the other.
 * @param {Form} form @param {Friend} friend
 */
function attendance(form, friend) {
  const count = form.question.stops.length;
  const options = () => form.question.stops.map((_, index) => new Option(`stop ${stopLetter(index)}`, `${index + 1}`));
  /** @param {number} first @param {number} last */
  function attend(first, last) {
    [joins.value, leaves.value] = [`${first}`, `${last}`];
    editor(form, friend)({ first_stop: first > 1 ? first : null, last_stop: last < count ? last : null });
  }
  const joins = menu('Joins at', options(), `${friend.first_stop || 1}`,
    stop => attend(Number(stop), Math.max(stop, friend.last_stop || count)));
  const leaves = menu('Leaves after', options(), `${friend.last_stop || count}`,
    stop => attend(Math.min(stop, friend.first_stop || 1), Number(stop)));
  return [element('label', 'setting between joins', 'Joins at', joins),
    element('label', 'setting between leaves', 'Leaves after', leaves)];
}

/** @param {Form} form @param {Friend} friend */
function friendSettings(form, friend) {
  const edit = editor(form, friend);
  const maxWalk = Object.assign(element('input', 'max-walk'), { placeholder: 'any' });
  bindMinutes(maxWalk, friend.max_walk, 'The longest walk', seconds => edit({ max_walk: seconds }));
  const wheelchair = tickBox('wheelchair', friend.wheelchair, isTicked => edit({ wheelchair: isTicked }));
  return [
    element('label', 'setting timed homeward', element('span', '', 'Home by ', element('span', 'next-day')),
      optionalTime('home-by', 'Home by', friend.home_by, time => edit({ home_by: time }))),
    ...attendance(form, friend),
    element('label', 'setting timed riding', 'Longest walk on their own', inMinutes(maxWalk)),
    element('label', 'setting', 'Their time counts double',
      tickBox('double', Boolean(friend.weight), isTicked => edit({ weight: isTicked ? 2 : null }))),
    ...form.town.has_wheelchair ? [element('label', 'setting', 'Uses a wheelchair', wheelchair)] : [],
  ];
}

/** @param {Form} form @param {Friend} friend @param {() => void} onRemove */
export function friendRow(form, friend, onRemove) {
  const { number } = friend;
  const modes = form.town.modes.map(mode => new Option(MODES[mode].name, mode));
  const row = element('li', `friend-${number}`, friendBadge(number),
    menu(`Mode of Friend ${number}`, modes, friend.mode, mode => {
      row.dataset.mode = mode;
      editor(form, friend)({ mode });
    }),
    element('span', 'bar'), element('span', 'cost'),
    removeButton(`Remove Friend ${number}`, form.question.friends.length === 1, onRemove),
    element('details', '', element('summary', '', 'Details ', element('span', 'when')), element('div', 'ways'),
      ...friendSettings(form, friend)));
  Object.assign(row.dataset, { number, mode: friend.mode });
  return row;
}
