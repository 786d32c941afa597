// The controls that edit the question.
import { nextCategory } from './categories.js';
import { firstAfter, fixedTime, isDay, isTime, weekday } from './clock.js';
import { byId, each, inputById, minutes } from './dom.js';
import { bind, bindMinutes, menu } from './fields.js';
import { spareSpot } from './map.js';
import { asked, freeNumber, HOURS, MAX_FRIENDS, MAX_STOPS, newFriend, newStop, removeStop, USUAL_MAX_LEG }
  from './question.js';
import { editor, friendRow, stopRow } from './rows.js';
import { RULES } from './rules.js';

/**
 * For when the control in use is gone.
 * @param {string} id
 * @param {number} index
 */
function focusRow(id, index) {
  const menus = byId(id).querySelectorAll('li > select');
  /** @type {HTMLElement} */ (menus[Math.min(index, menus.length - 1)]).focus();
}

export class Controls {
  /**
   * @param {Question} question
   * @param {Town} town
   * @param {string} usualDay
   * @param {number} followed the number of the friend whose details are open, or 0
   * @param {{ onChange: () => void, onFollow: () => void }} listeners
   */
  constructor(question, town, usualDay, followed, listeners) {
    this.question = question;
    this.town = town;
    this.followed = followed;
    this.listeners = listeners;
    const edit = editor(this, question);
    const timed = inputById('timed');
    const day = bind(inputById('day'), question.day || usualDay, isDay, 'The day must be a whole date.',
      text => edit({ day: text }));
    timed.checked = Boolean(question.day);
    timed.onchange = () => edit({ day: timed.checked ? day.value : '' });
    bind(inputById('start'), question.start, isTime, 'The start must be a time.', start => edit({ start }));
    bindMinutes(inputById('max-leg'), question.max_leg, 'The longest walk between stops',
      seconds => edit({ max_leg: seconds }));
    bindMinutes(inputById('parking'), question.parking, 'The time to park', seconds => edit({ parking: seconds }));
    const hours = Object.entries(HOURS).map(([value, name]) => new Option(name, value));
    byId('hours').replaceChildren(menu('Opening hours', hours, question.hours, value => edit({ hours: value })));
    const rules = Object.entries(RULES).map(([rule, { name }]) => new Option(name, rule));
    byId('rule').replaceChildren(menu('Rule', rules, question.rule, rule => edit({ rule })));
    byId('add-stop').onclick = () => this.addStop();
    byId('add-friend').onclick = () => this.addFriend();
    this.list();
    this.refresh();
  }

  changed() {
    this.refresh();
    this.listeners.onChange();
  }

  addStop() {
    const { stops } = this.question;
    stops.push(newStop(nextCategory(this.town.places, stops.map(stop => stop.category))));
    this.changed();
    if (inputById('add-stop').disabled) focusRow('stops', stops.length);
  }

  addFriend() {
    const { friends } = this.question;
    friends.push(newFriend(freeNumber(friends), spareSpot(friends.map(friend => friend.home)), 'walk'));
    this.changed();
    if (inputById('add-friend').disabled) focusRow('friends', friends.length);
  }

  refresh() {
    const question = asked(this.question), { friends, stops, day, rule } = question;
    // Listing anew would take the keyboard's focus from the control in use.
    if (byId('stops').children.length !== stops.length || byId('friends').children.length !== friends.length) {
      this.list();
    }
    inputById('add-stop').disabled = stops.length >= MAX_STOPS || rule === 'meeting';
    inputById('add-friend').disabled = friends.length >= MAX_FRIENDS;
    inputById('max-leg').placeholder = day ? String(USUAL_MAX_LEG / 60) : 'any';
    byId('weekday').textContent = day && weekday(day);
    byId('start-name').textContent = question.within ? 'Meet no earlier than' : 'Meet at';
    byId('rule-meaning').textContent = RULES[rule].meaning;
    byId('max-envy-value').textContent = minutes(question.max_envy);
    document.body.classList.toggle('untimed', !day);
    document.body.classList.toggle('no-threshold', !RULES[rule].threshold);
    document.body.classList.toggle('one-way', rule === 'meeting');
    document.body.classList.toggle('one-stop', stops.length === 1);
    document.body.classList.toggle('no-driver', friends.every(friend => friend.mode !== 'car'));
    // A cyclist wheels the bike between the stops, which cannot be done in a wheelchair.
    each('#friends [value=bike]', (bike, index) => bike.toggleAttribute('disabled', friends[index].wheelchair));
    each('#friends .wheelchair', (box, index) => box.toggleAttribute('disabled', friends[index].mode === 'bike'));
    if (day) this.nameLaterDays();
  }

  nameLaterDays() {
    const { question } = this, { day, start, friends, stops } = question;
    /** @param {string} moment */
    const words = moment => !moment || moment.startsWith(day) ? '' : `(after midnight, on ${weekday(moment)})`;
    each('#friends .next-day', (node, index) => {
      node.textContent = words(friends[index].home_by && firstAfter(`${day}T${start}`, friends[index].home_by));
    });
    each('#stops .next-day', (node, index) => {
      node.textContent = words(stops[index + 1].begins && fixedTime(question, index + 1));
    });
  }

  list() {
    const { friends } = this.question, { stops } = asked(this.question);
    /** @param {string} id @param {number} index @param {() => void} remove */
    const remover = (id, index, remove) => () => {
      remove();
      this.changed();
      focusRow(id, index);
    };
    byId('stops').replaceChildren(...stops.map((_, index) =>
      stopRow(this, index, stops.length, remover('stops', index, () => removeStop(this.question, index)))));
    byId('friends').replaceChildren(...friends.map((friend, index) =>
      friendRow(this, friend, remover('friends', index, () => friends.splice(index, 1)))));
    if (friends.every(friend => friend.number !== this.followed)) this.followed = 0;
    this.followOneAtATime();
  }

  // The map follows the friend whose details are open.
  followOneAtATime() {
    const all = [...byId('friends').querySelectorAll('details')];
    all.forEach((details, index) => {
      const { number } = this.question.friends[index];
      details.open = number === this.followed;
      /** @type {HTMLElement} */ (details.firstChild).onclick = event => {
        event.preventDefault();
        this.followed = details.open ? 0 : number;
        for (const other of all) other.open = other === details && !other.open;
        if (details.open) details.scrollIntoView({ block: 'nearest' });
        this.listeners.onFollow();
      };
    });
  }
}
