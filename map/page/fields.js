// Fields that take a menu's choice, a time, minutes or a tick, and tell only of good values.
import { isTime } from './clock.js';
import { element } from './dom.js';
import { notice, setNotices } from './messages.js';
import { MAX_MINUTES } from './question.js';

/** @param {string} label @param {HTMLElement[]} options @param {string} chosen @param {(value: any) => void} onPick */
export function menu(label, options, chosen, onPick) {
  const select = element('select', '', ...options);
  return Object.assign(select, { ariaLabel: label, value: chosen, onchange: () => onPick(select.value) });
}

/** @param {string} title @param {boolean} disabled @param {() => void} onClick */
export function removeButton(title, disabled, onClick) {
  const button = Object.assign(element('button', 'remove', '×'), { title, ariaLabel: title, disabled });
  // The second half of a double click lands on the next row's button.
  button.onclick = event => event.detail > 1 || onClick();
  return button;
}

/** @param {string} className @param {boolean} checked @param {(checked: boolean) => void} onChange */
export function tickBox(className, checked, onChange) {
  const box = element('input', className);
  return Object.assign(box, { type: 'checkbox', checked, onchange: () => onChange(box.checked) });
}

/**
 * A bad value changes nothing. It gets a message, and gives way to the last good one when the field is left.
 * @param {HTMLInputElement} input
 * @param {string} value
 * @param {(text: string) => boolean} isValid
 * @param {string} demand
 * @param {(text: string) => void} onChange
 */
export function bind(input, value, isValid, demand, onChange) {
  const isGood = () => input.validity.valid && isValid(input.value);
  const refuse = () => setNotices([notice(demand, 'The plan keeps the value from before.')]);
  input.value = value;
  input.onchange = () => {
    if (isGood()) onChange(value = input.value);
    else if (input.type === 'number') refuse(); // A date or time changes while it is still half typed.
  };
  input.onblur = () => {
    if (!isGood()) refuse();
    input.value = value;
  };
  return input;
}

/**
 * @param {HTMLInputElement} input
 * @param {number | null} seconds
 * @param {string} name
 * @param {(seconds: number | null) => void} onChange
 */
export function bindMinutes(input, seconds, name, onChange, most = MAX_MINUTES) {
  Object.assign(input, { type: 'number', min: 0, max: most, step: 'any' });
  return bind(input, seconds === null ? '' : String(Number((seconds / 60).toFixed(2))), () => true,
    `${name} must be from 0 to ${most} minutes.`, text => onChange(text ? Math.round(60 * Number(text)) : null));
}

/**
 * A time that may be left empty, with its button to empty it. Deleting any part of it deletes it all.
 * @param {string} className
 * @param {string} name
 * @param {string} time
 * @param {(time: string) => void} onChange
 */
export function optionalTime(className, name, time, onChange) {
  const input = Object.assign(element('input', className), { type: 'time', value: time, ariaLabel: name });
  let wasEmpty = !time;
  input.onfocus = () => {
    wasEmpty = !input.value;
  };
  input.onchange = () => onChange(isTime(input.value) ? input.value : '');
  input.onblur = () => {
    if (!input.validity.badInput) return;
    input.value = '';
    if (wasEmpty) setNotices([notice(`${name} needs a whole time.`, 'It is left empty.')]);
  };
  return element('span', '', input, removeButton(`Clear ${name}`, false, () => onChange(input.value = '')));
}
