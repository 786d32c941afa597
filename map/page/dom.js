/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = id => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} selector @param {(node: HTMLElement, index: number) => void} fill */
export const each = (selector, fill) =>
  document.querySelectorAll(selector).forEach((node, index) => fill(/** @type {HTMLElement} */ (node), index));

/**
 * Strings become text nodes, so a name from the data is never read as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/** @param {number} number */
export const friendBadge = number => element('span', `badge friend-${number}`, String(number));

/** @param {number} index */
export const stopLetter = index => String.fromCharCode(65 + index);

/** @param {number} index */
export const stopBadge = index => element('span', 'badge stop', stopLetter(index));

/** @param {number} seconds */
export const minutes = seconds => `${(Math.round(seconds / 6) / 10).toFixed(1)} min`;

/** @param {number} seconds */
export const wholeMinutes = seconds => `${Math.ceil(seconds / 60)} min`;

// The slider's step: a tenth of a minute.
export const ENVY_STEP = 6;

/** @param {number} seconds */
export const roundUp = seconds => ENVY_STEP * Math.ceil(seconds / ENVY_STEP);
