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
