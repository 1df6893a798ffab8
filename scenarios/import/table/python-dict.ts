/** A string in either of Python's quotes, a bracket, a comma or a colon. */
const MARKS = /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[()[\]{},:]/g;

/** The entries of a dictionary as Python prints it, with values as text. Undefined if the text is none. */
export function dictEntries(text: string): [name: string, value: string][] | undefined {
  if (!text.startsWith('{') || !text.endsWith('}')) return undefined;
  const entries: [string, string][] = [];
  let [depth, start, colon] = [0, 1, -1];
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth--;
    if (depth === 1 && mark === ':' && colon < start) colon = index;
    if (depth > 1 || (depth === 1 && mark !== ',')) continue;
    if (colon > start) entries.push([plain(text.slice(start, colon)), plain(text.slice(colon + 1, index))]);
    else if (text.slice(start, index).trim()) return undefined;
    start = index + 1;
    if (depth === 0) break;
  }
  return start === text.length ? entries : undefined;
}

/** Without its quotes, or the `np.float64(...)` that NumPy puts around a number. */
function plain(literal: string): string {
  const text = literal.trim().replace(/^np\.\w+\((.*)\)$/, '$1');
  return text === 'None' ? '' : text.replace(/^(['"])(.*)\1$/, '$2');
}
