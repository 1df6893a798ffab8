// The script of every page. It reads the page's messages, and hands them to run/ or to comparison/. The other files here
// are what those two share: elements, figures, charts and saving.
import { messageOf } from '../shared/util/errors.js';
import { showComparison } from './comparison/index.js';
import { html } from './dom.js';
import { isLive, readMessages } from './messages.js';
import { applyPalette } from './palette.js';
import { RunPage } from './run/index.js';

async function show(main: Element): Promise<void> {
  let page: RunPage | undefined;
  try {
    for await (const message of readMessages()) {
      if (message.type === 'comparison') showComparison(main, message);
      else (page ??= new RunPage(main, { isLive: isLive() })).hear(message);
    }
  } catch (error) {
    if (!page || !isLive()) throw error;
  }
  page?.endOfMessages();
}

applyPalette();
const [main] = document.getElementsByTagName('main');
show(main).catch((error: unknown) => {
  main.replaceChildren(html('p', { class: 'warning' }, `This page cannot be shown: ${messageOf(error)}`));
  throw error;
});
