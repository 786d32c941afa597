// Asks the server, and goes on asking for as long as it or its database is away.
import { byId, element } from './dom.js';

const MILLISECONDS_BETWEEN_TRIES = 1000;

/**
 * @param {string} path
 * @param {object} [question]
 * @returns {Promise<Partial<Town & Answer & Day & { tradeoffs: Tradeoff[], streets: Street[] }>
 *                   & { timetable?: Timetable[], messages: Message[] }>}
 */
export async function request(path, question) {
  const post = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(question) };
  const outage = byId('outage');
  for (;;) {
    const answer = await fetch(path, question && post).then(response => response.json()).catch(() => null);
    if (answer && !answer.try_again) {
      outage.replaceChildren();
      return answer;
    }
    const text = `${answer ? 'The database' : 'gtp-map'} does not answer.`;
    // Written once, or a screen reader would say it at every try.
    if (!`${outage.textContent}`.startsWith(text)) {
      outage.replaceChildren(element('p', 'error', element('strong', '', text),
        'Is it running? This page keeps trying, and plans again when it is back.'));
    }
    await new Promise(resolve => setTimeout(resolve, MILLISECONDS_BETWEEN_TRIES));
  }
}
