// The messages at the foot of the panel. Each can be dismissed.
import { byId, element } from './dom.js';

/** @type {Message[]} The page's own. They last until the user's next change. */
let notices = [];
/** @type {Message[]} What there is to say of the last answer. */
let findings = [];
/** @type {Set<string>} */
const dismissed = new Set();

/** @param {string} text @param {string} advice @returns {Message} */
export const notice = (text, advice) => ({ severity: 'NOTICE', text, advice });

/** @param {Message[]} messages */
export function setNotices(messages) {
  notices = messages;
  dismissed.clear();
  show();
}

/** @param {Message[]} messages */
export function setFindings(messages) {
  findings = messages;
  show();
}

/** @param {Message} message */
function paragraph({ severity, text, advice }) {
  const close = Object.assign(element('button', 'dismiss'), { ariaLabel: 'Dismiss', title: 'Dismiss' });
  close.onclick = () => {
    dismissed.add(text);
    show();
    byId('verdict').focus();
  };
  return element('p', severity.toLowerCase(), close,
    element('strong', '', severity === 'NOTICE' ? text : `${severity}: ${text}`), advice);
}

function show() {
  const paragraphs = [...notices, ...findings].filter(message => !dismissed.has(message.text)).map(paragraph);
  // Written only when they change, or a screen reader would repeat them and their buttons would lose the focus.
  if (paragraphs.map(node => node.textContent).join('') === byId('messages').textContent) return;
  byId('messages').replaceChildren(...paragraphs);
  // On a small screen the messages take their room from the panel.
  const field = document.querySelector('aside :focus');
  if (field && paragraphs.length) field.scrollIntoView({ block: 'nearest' });
}
