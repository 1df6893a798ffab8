import { SaxesParser } from 'saxes';
import { DEEPEST_NESTING } from '../limits.js';
import { breaksIn } from './decode.js';
import type { TextFile } from './file.js';

export interface XmlElement {
  /** In lower case, without a namespace prefix. */
  readonly name: string;
  readonly attributes: Partial<Record<string, string>>;
  readonly children: XmlElement[];
  readonly line: number;
  text: string;
}

/** The root element. The parser reads no DTD, so it can neither fetch an entity nor expand one: it refuses them. */
export function parseXml(file: TextFile): XmlElement {
  const parser = new SaxesParser();
  const start = file.text.search(/\S/);
  const blankLines = breaksIn(file.text.slice(0, start));
  const line = (): number => parser.line + blankLines;
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], line: 0, text: '' }];
  const addText = (text: string): void => void (open[open.length - 1].text += text);

  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST_NESTING) {
      throw file.fault(line(), `the nesting is over the limit of ${DEEPEST_NESTING} levels.`);
    }
    const localName = name.slice(name.indexOf(':') + 1).toLowerCase();
    const element = { name: localName, attributes, children: [], line: line(), text: '' };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const problem = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    let fix = '';
    if (problem.includes('entity')) fix = ' Custom entities are never expanded: write the text itself, and & as &amp;.';
    if (problem.startsWith('unclosed')) fix = ' Is the file cut short?';
    throw file.fault(line(), `the XML is not well formed: ${problem}.${fix}`);
  });
  parser.write(file.text.slice(start)).close();
  return open[0].children[0];
}

/** The elements that these names lead to, one level each. */
export function descend(from: XmlElement, ...names: string[]): XmlElement[] {
  return names.reduce(
    (level, name) => level.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [from],
  );
}
