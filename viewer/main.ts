import { messageOf } from '../shared/util/errors.js';
import { showComparison } from './comparison/index.js';
import { html } from './dom.js';
import { isLive, readNews } from './messages.js';
import { applyPalette } from './palette.js';
import { RunPage } from './run/index.js';

async function show(main: Element): Promise<void> {
  let run: RunPage | undefined;
  try {
    for await (const news of readNews()) {
      if (news.type === 'comparison') showComparison(main, news.comparison);
      else if (news.type === 'header') run = new RunPage(main, news.header, isLive());
      else run?.hear(news);
    }
  } catch (error) {
    if (!run || !isLive()) throw error;
  }
  run?.endOfNews();
}

applyPalette();
const [main] = document.getElementsByTagName('main');
show(main).catch((error: unknown) => {
  main.replaceChildren(html('p', { class: 'warning' }, `This page cannot be shown: ${messageOf(error)}`));
  throw error;
});
