// What a table's headings mean.
export type Role = 'source' | 'target' | 'demand' | 'id';

const NAMES: Record<Role, string> = {
  source: 'source src from origin orig o start tail init u node1 nodea',
  target: 'target tgt dst dest destination d to end sink head term v node2 nodeb',
  demand: 'demand demands demandvalue weight volume traffic flow trips value amount size load rate bandwidth',
  id: 'id edgeid linkid demandid',
};
const ROLES = new Map(
  Object.entries(NAMES).flatMap(([role, names]) => names.split(' ').map((name) => [name, role as Role] as const)),
);
const PLACE = '(node|zone|taz|stop|station|city|airport)?';
/** These count only where no column has a usual name for the role. */
const RARER_NAMES: Partial<Record<Role, RegExp>> = {
  source: new RegExp(`^(anode|fnode|var1|${PLACE}(source|src|from|origin|orig|o|start)${PLACE}(id|no|name|code)?)$`),
  target: new RegExp(`^(bnode|tnode|var2|${PLACE}(target|dst|to|destination|dest|d|end)${PLACE}(id|no|name|code)?)$`),
  demand: /^(total|count|freq|n|bw|quantity|passengers|vehicles)$/,
};
/** Such a pair beats any other names for the ends. OSMnx writes `u` and `v` beside `from` and `to`. */
const PAIRS = ['source target', 'fromnodeid tonodeid', 'onodeid dnodeid', 'u v'].map((pair) => pair.split(' '));

/** In lower case, without its unit and without what joins its words. */
export function plainHeading(heading: string): string {
  return heading
    .split(/[([]/, 1)[0]
    .toLowerCase()
    .replace(/[\s_#%.-]/g, '');
}

/** What a column holds, by its heading: `From`, `from_node_id` and `Demand (Mbit/s)` are all understood. */
export function columnRole(heading: string): Role | undefined {
  const name = plainHeading(heading);
  const end = ROLES.get(name.replace(/(node|zone)?(id)?$/, ''));
  return ROLES.get(name) ?? (end === 'source' || end === 'target' ? end : undefined);
}

/** The columns that have the best claim to a role. With more than one, the table does not say which it is. */
export function claimants(headings: string[], role: Role): number[] {
  const names = headings.map(plainHeading);
  const where = (holds: (at: number) => boolean): number[] => [...headings.keys()].filter(holds);
  const pair = PAIRS.find((ends) => ends.every((end) => names.includes(end)));
  if (pair && (role === 'source' || role === 'target'))
    return where((at) => names[at] === pair[Number(role === 'target')]);
  const usual = where((at) => columnRole(headings[at]) === role);
  return usual.length > 0 ? usual : where((at) => RARER_NAMES[role]?.test(names[at]) === true);
}

/** Whether these are the headings that R or pandas gives to columns with no names: `V1, V2`, `X1, X2` or `0, 1`. */
export function areNumbered(headings: string[]): boolean {
  const nameAt = [(at: number) => `V${at + 1}`, (at: number) => `X${at + 1}`, String];
  return headings.length > 1 && nameAt.some((name) => headings.every((heading, at) => heading === name(at)));
}

/** The column that --columns means by a heading or by a number from 1, or -1. Numbers alone are never headings. */
export function columnCalled(name: string, headings: string[], columns: string[]): number {
  const exact = columns.every(isColumnNumber) ? -1 : headings.indexOf(name);
  if (exact >= 0) return exact;
  return isColumnNumber(name) ? Number(name) - 1 : headings.map(plainHeading).indexOf(plainHeading(name) || name);
}

export function isColumnNumber(name: string): boolean {
  return /^[1-9]\d*$/.test(name);
}
