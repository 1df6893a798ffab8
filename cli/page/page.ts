// Pages, as the command makes them. `PageFeed` turns a run into messages. server.ts streams them to a live page, and
// report.ts packs them into a file. Either way, the page itself is the built viewer/, in the markup below.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { builtFile } from '../../agent/built-files.js';
import { MESSAGES_ELEMENT } from '../../shared/page/messages.js';

/**
 * The page as one file. With `packedMessages` it is a report, which may reach nothing; without, it may reach its server.
 * No text of the user's is ever part of the markup.
 */
export async function pageHtml(packedMessages?: Buffer): Promise<string> {
  const built = (name: string): Promise<string> => readFile(builtFile(name), 'utf8');
  const [script, style] = await Promise.all([built('page.js'), built('page.css')]);
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    `connect-src ${packedMessages ? "'none'" : "'self'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const messages =
    packedMessages &&
    `<script type="text/plain" id="${MESSAGES_ELEMENT}">${packedMessages.toString('base64')}</script>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>gnd</title>
<style>${style}</style>
</head>
<body>
<main><p>Loading. This page needs JavaScript.</p></main>
${messages ?? ''}
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
