import { menu } from '../dom.js';

/** A menu whose choice is kept in the page's address under `key`, so that it survives a reload and can be sent on. */
export function keptMenu(
  key: string,
  label: string,
  choices: readonly string[],
  first: number,
  onChange: () => void,
): HTMLSelectElement {
  const kept = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));
  const element = menu(label, choices, () => {
    const all = kept();
    all.set(key, choices[element.selectedIndex]);
    history.replaceState(null, '', `#${all}`);
    onChange();
  });
  const chosen = choices.findIndex((choice) => choice === kept().get(key));
  element.selectedIndex = chosen < 0 ? first : chosen;
  return element;
}
