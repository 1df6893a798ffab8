// Pages, as the command makes them. `PageFeed` turns a run into messages. server.ts streams them to a live page, and
// report.ts packs them into a file. Either way, the page itself is the built viewer/, in the markup below.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { builtFile } from '../../agent/built-files.js';
import { MESSAGES_ELEMENT } from '../../shared/page/messages.js';
import { BUILT_IN_ELEMENT, type BuiltIn } from '../../shared/page/playground.js';

/** With `packedMessages` it is a report, which may reach nothing; without, it may reach its server. */
export function pageHtml(packedMessages?: Buffer): Promise<string> {
  return packedMessages
    ? htmlOf('page', "connect-src 'none'", { id: MESSAGES_ELEMENT, bytes: packedMessages })
    : htmlOf('page', "connect-src 'self'");
}

/** It reaches nothing, and makes its workers from its own script. */
export function playgroundHtml(builtIn?: BuiltIn): Promise<string> {
  const data = builtIn && { id: BUILT_IN_ELEMENT, bytes: Buffer.from(JSON.stringify(builtIn)) };
  return htmlOf('playground', 'worker-src blob:', data);
}

/** A built script and its style as one file. No text of the user's is ever part of the markup. */
async function htmlOf(name: string, allowance: string, data?: { id: string; bytes: Buffer }): Promise<string> {
  const built = (ending: string): Promise<string> => readFile(builtFile(`${name}.${ending}`), 'utf8');
  const [script, style] = await Promise.all([built('js'), built('css')]);
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    allowance,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const held = data && `<script type="text/plain" id="${data.id}">${data.bytes.toString('base64')}</script>`;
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
${held ?? ''}
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
