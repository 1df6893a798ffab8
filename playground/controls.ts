// The controls. Each follows from an entry in a table of options, so a new option gets one with no work here.
import { GENERATORS, optionsOfKind } from '../scenarios/generate/index.js';
import { GENERATE_OPTIONS } from '../scenarios/generate/options.js';
import { readGeneratorSpec } from '../scenarios/generate/spec.js';
import { isRecord } from '../shared/util/guards.js';
import { flagOf, namesOf, overlaid, readOption, type OptionSpec, type Pairs } from '../shared/util/option-table.js';
import { button, html } from '../viewer/dom.js';
import type { Link } from './jobs.js';
import { defaultOf, fits, phaseText, SETTINGS, type SettingName, type Settings, type Source } from './script.js';

/** The settings in sight, each with what it decides. The others are folded away. */
const IN_SIGHT: Partial<Record<SettingName, string>> = {
  rule: 'who moves when',
  latency: 'ms, one way',
  interval: 'ms between turns',
  delay: 'steps that news is late',
  activation: 'chance to respond',
  strategy: 'what a player does',
  param: '',
  sharing: 'what it pays',
  weightScale: 'times the traffic',
  seed: 'restarts play',
};
const MILLISECONDS = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];
const SLIDER_STOPS: Partial<Record<string, number[]>> = {
  latency: [0, ...MILLISECONDS],
  interval: MILLISECONDS,
  delay: [0, 1, 2, 5, 10, 20, 50, 100, 200, 500],
  weightScale: [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5],
};
const GENERATOR_OPTIONS_IN_SIGHT = ['size', 'players'];

/** What the reader does. `change` is handed a function, since reading what was typed may fail. */
export interface Actions {
  change(read: () => Settings): void;
  choose(read: () => string): void;
  open(file: File): void;
  toggleLink(id: string): void;
}

export interface Shown {
  source: Source;
  settings: Settings;
  links: readonly Link[];
}

/** One labelled control. It is kept while it is in use, so that it keeps the focus. */
interface Field {
  element: HTMLElement;
  show(value: unknown): void;
}

export class Controls {
  private readonly fields = new Map<string, Field>();
  private readonly scenarioMenu = html('select', { id: 'scenario-menu' });
  private readonly ownFiles = html('optgroup', { label: 'Your files', hidden: '' });
  private readonly linkMenu = html('select', { id: 'link-menu' });
  private readonly linkButton = button('Fail', () => this.actions.toggleLink(this.linkMenu.value));
  private readonly failed = html('div', { class: 'tools failed' });
  private readonly groups = {
    generator: html('div'),
    inSight: html('div'),
    folded: html('div'),
    generatorFolded: html('div'),
  };
  readonly element: HTMLElement;
  private shown: Shown | undefined;

  constructor(
    bundled: readonly string[],
    private readonly actions: Actions,
  ) {
    const { scenarioMenu, linkMenu, groups } = this;
    scenarioMenu.append(
      this.ownFiles,
      html('optgroup', { label: 'Bundled' }, ...bundled.map((name) => new Option(name))),
      // The colon tells a generator from a bundled scenario of its name.
      html('optgroup', { label: 'Generators' }, ...GENERATORS.map(({ name }) => new Option(name, `${name}:`))),
    );
    scenarioMenu.onchange = () => actions.choose(() => scenarioMenu.value);
    linkMenu.onchange = () => this.nameLinkButton();
    const picker = html('input', { type: 'file', hidden: '', 'aria-label': 'A scenario file' });
    picker.onchange = () => {
      if (picker.files?.length) actions.open(picker.files[0]);
      picker.value = '';
    };
    const openButton = button('Open…', () => picker.click(), { title: 'Or drop a scenario file on the page' });
    this.element = html(
      'section',
      { class: 'card settings', 'aria-label': 'Settings' },
      labelled('Scenario', '', scenarioMenu, openButton, picker),
      groups.generator,
      groups.inSight,
      labelled('Link or machine', 'or click it', linkMenu, this.linkButton),
      this.failed,
      html('details', {}, html('summary', {}, 'More settings'), groups.folded, groups.generatorFolded),
    );
    // The timeline's keys would take the arrows from a slider, and the space bar from a button.
    this.element.addEventListener('keydown', (event) => event.stopPropagation());
  }

  addFile(name: string): void {
    this.ownFiles.hidden = false;
    this.ownFiles.append(new Option(name, `file=${name}`));
  }

  show(shown: Shown): void {
    const { source, settings, links } = shown;
    const isNew = links !== this.shown?.links;
    this.shown = shown;
    const names = namesOf(SETTINGS).filter((name) => name !== 'close' && fits(name, settings));
    const fieldsOf = (some: SettingName[]): HTMLElement[] => some.flatMap((name) => this.settingFields(name, settings));
    arrange(this.groups.inSight, fieldsOf(namesOf(IN_SIGHT).filter((name) => names.includes(name))));
    arrange(this.groups.folded, fieldsOf(names.filter((name) => !(name in IN_SIGHT))));
    this.showSource(source);
    if (isNew) this.linkMenu.replaceChildren(...links.map(({ id, label }) => new Option(label, id)));
    const repair = (id: string): HTMLElement =>
      button(`Repair ${id}`, () => {
        // This button is about to go.
        this.linkMenu.focus({ preventScroll: true });
        this.actions.toggleLink(id);
      });
    this.failed.replaceChildren(...(settings.close ?? []).map(repair));
    this.nameLinkButton();
  }

  private nameLinkButton(): void {
    this.linkButton.textContent = this.shown?.settings.close?.includes(this.linkMenu.value) ? 'Repair' : 'Fail';
  }

  private settingFields(name: SettingName, settings: Settings): HTMLElement[] {
    const [given, byDefault] = [settings[name], defaultOf(name, settings)];
    const { change } = this.actions;
    if (name !== 'param') {
      const onInput = (read: () => unknown): void => change(() => ({ [name]: read() }));
      const make = (): Field => fieldOf(name, name, SETTINGS[name], IN_SIGHT[name] ?? '', onInput);
      return [this.field(name, given ?? byDefault, make)];
    }
    const params = isRecord(byDefault) ? byDefault : {};
    return Object.entries({ ...params, ...settings.param }).map(([key, value]) => {
      const onInput = (read: () => unknown): void =>
        change(() => ({ param: { [key]: read() ?? params[key] } as Pairs }));
      const spec = { kind: 'number', help: 'A parameter of the strategy' } as const;
      return this.field(`param.${key}`, value, () => fieldOf(`param-${key}`, key, spec, 'of the strategy', onInput));
    });
  }

  private showSource({ name, content, flags }: Source): void {
    const spec = content ? undefined : readGeneratorSpec(name);
    this.scenarioMenu.value = spec ? `${spec.kind}:` : flags ? `file=${name}` : name;
    const options = spec ? optionsOfKind(spec.kind) : [];
    const elements = options.map((option) => {
      const onInput = (read: () => unknown): void =>
        this.actions.choose(() => this.generatorWith({ [option]: read() }));
      const label = GENERATOR_OPTIONS_IN_SIGHT.includes(option) ? option : `generator's ${flagOf(option)}`;
      const make = (): Field => fieldOf(`generator-${option}`, label, GENERATE_OPTIONS[option], '', onInput);
      return this.field(`generator.${option}`, spec?.options[option], make);
    });
    const isInSight = (_: HTMLElement, index: number): boolean => GENERATOR_OPTIONS_IN_SIGHT.includes(options[index]);
    arrange(this.groups.generator, elements.filter(isInSight));
    arrange(
      this.groups.generatorFolded,
      elements.filter((element, index) => !isInSight(element, index)),
    );
  }

  private generatorWith(change: object): string {
    const spec = readGeneratorSpec(this.shown?.source.name ?? '');
    return `${spec?.kind}:${phaseText(overlaid({ ...spec?.options, ...change }))}`;
  }

  private field(key: string, value: unknown, make: () => Field): HTMLElement {
    const field = this.fields.get(key) ?? make();
    this.fields.set(key, field);
    field.show(value);
    return field.element;
  }
}

/** An empty field is read as undefined. */
function fieldOf(
  id: string,
  name: string,
  { kind, help, choices }: Omit<OptionSpec, 'check'>,
  hint: string,
  onInput: (read: () => unknown) => void,
): Field {
  const flag = flagOf(name);
  const attributes = { id: `setting-${id}`, title: help };
  const input = choices
    ? html('select', attributes, ...choices.map((choice) => new Option(choice)))
    : html('input', {
        ...attributes,
        type: 'text',
        placeholder: 'default',
        inputmode: kind === 'number' ? 'decimal' : 'text',
      });
  // What is being typed stays, though a phase begins meanwhile.
  let isBeingTyped = false;
  input.oninput = () => (isBeingTyped = true);
  input.onblur = () => (isBeingTyped = false);
  input.onchange = () => {
    const text = input.value.trim();
    isBeingTyped = false;
    onInput(() => (text ? readOption(kind, flag, text) : undefined));
  };
  const showText = (value: unknown): void => void (isBeingTyped || (input.value = String(value ?? '')));
  const label = flag[0].toUpperCase() + flag.slice(1).replaceAll('-', ' ');
  const element = labelled(label, hint, input);
  const stops = SLIDER_STOPS[id];
  if (!stops) return { element, show: showText };

  const slider = html('input', {
    type: 'range',
    max: stops.length - 1,
    'aria-label': `Slide the ${label.toLowerCase()}`,
  });
  slider.oninput = () => (slider.ariaValueText = input.value = String(stops[slider.valueAsNumber]));
  slider.onchange = () => {
    const value = stops[slider.valueAsNumber];
    onInput(() => value);
  };
  input.before(slider);
  const show = (value: unknown): void => {
    showText((slider.ariaValueText = String(value)));
    slider.valueAsNumber = Math.max(
      0,
      stops.findLastIndex((stop) => stop <= Number(value)),
    );
  };
  return { element, show };
}

function labelled(label: string, hint: string, control: HTMLElement, ...others: HTMLElement[]): HTMLElement {
  const head = html('div', {}, html('label', { for: control.id }, label), html('small', {}, hint));
  return html('div', { class: 'field' }, head, html('div', {}, control, ...others));
}

/** Gives an element these children, and moves none that it has: that would take the focus from it. */
function arrange(parent: HTMLElement, children: HTMLElement[]): void {
  for (const child of [...parent.children]) if (!children.includes(child as HTMLElement)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}
