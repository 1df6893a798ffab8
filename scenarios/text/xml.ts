import { SaxesParser } from 'saxes';
import { checkCount, checkRoom, DEEPEST_NESTING, MOST_ITEMS } from '../limits.js';
import { breaksIn } from './decode.js';
import { memoryMeter, type TextFile } from './text-file.js';

export interface XmlElement {
  /** In lower case, without a namespace prefix. */
  readonly name: string;
  readonly attributes: Partial<Record<string, string>>;
  readonly children: XmlElement[];
  readonly line: number;
  text: string;
}

/** Hears of each element as it ends, with those around it from the root down. It returns true for one that it is done with. */
type Take = (element: XmlElement, around: readonly XmlElement[]) => boolean;

const CHUNK = 4096;
const BYTES_EACH = { element: 450, attribute: 150, text: 60 };

/** The root element, without the elements that were taken: a large file never stands in memory as a tree. */
export function parseXml(file: TextFile, take: Take): XmlElement {
  // The parser joins a text from a piece for each entity.
  let entities = 0;
  for (let at = file.text.indexOf('&'); at >= 0; at = file.text.indexOf('&', at + 1)) entities++;
  checkRoom(file.path, file.text.length + entities * BYTES_EACH.text);
  const { parser, top, start } = startParser(file, take);
  parser.write(file.text.slice(start)).close();
  return top.children[0];
}

/** The root element's name and line, from no more of the file than it takes. */
export function rootOf(file: TextFile): Pick<XmlElement, 'name' | 'line'> {
  const { parser, top, start } = startParser(file, () => false);
  for (let at = start; top.children.length === 0; at += CHUNK) {
    if (at < file.text.length) parser.write(file.text.slice(at, at + CHUNK));
    else parser.close();
  }
  return top.children[0];
}

/** The parser reads no DTD, so it can neither fetch an entity nor expand one: it refuses them. */
function startParser(file: TextFile, take: Take): { parser: SaxesParser; top: XmlElement; start: number } {
  const parser = new SaxesParser();
  const start = file.text.search(/\S/);
  const blankLines = breaksIn(file.text.slice(0, start));
  const line = (): number => parser.line + blankLines;
  const top: XmlElement = { name: '', attributes: {}, children: [], line: 0, text: '' };
  const open: XmlElement[] = [];
  const innermost = (): XmlElement => open.at(-1) ?? top;
  const keep = memoryMeter(file);
  /** What was kept before each open element began, which is all that remains once that is taken. */
  const keptBefore: number[] = [];
  const addText = (text: string): void => {
    keep(BYTES_EACH.text);
    innermost().text += text;
  };

  parser.on('opentagstart', () => keptBefore.push(keep(BYTES_EACH.element) - BYTES_EACH.element));
  parser.on('attribute', () => keep(BYTES_EACH.attribute));
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length >= DEEPEST_NESTING) {
      throw file.fault(line(), `the nesting is over the limit of ${DEEPEST_NESTING} levels.`);
    }
    const localName = name.slice(name.indexOf(':') + 1).toLowerCase();
    const element = { name: localName, attributes, children: [], line: line(), text: '' };
    const siblings = innermost().children.push(element);
    if (siblings > MOST_ITEMS) checkCount(file.place(line()), siblings, 'elements in one');
    open.push(element);
  });
  parser.on('closetag', () => {
    const [element, before = 0] = [open.pop(), keptBefore.pop()];
    if (!element || open.length === 0 || !take(element, open)) return;
    keep(before - keep(0) - (innermost().text ? BYTES_EACH.text : 0));
    innermost().children.pop();
    innermost().text = '';
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const problem = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    let fix = '';
    if (problem.includes('entity')) fix = ' Custom entities are never expanded: write the text itself, and & as &amp;.';
    if (problem.startsWith('unclosed')) fix = ' Is the file cut short?';
    throw file.fault(line(), `the XML is not well formed: ${problem}.${fix}`);
  });
  return { parser, top, start };
}

/** The elements that these names lead to, one level each. */
export function descend(from: XmlElement, ...names: string[]): XmlElement[] {
  return names.reduce(
    (level, name) => level.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [from],
  );
}
