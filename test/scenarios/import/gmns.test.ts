import { expect } from 'chai';
import { load, refusal, saved } from '../support.js';

let count = 0;
/** A folder's files, from tables with " / " between their lines. */
function folder(link, node, demand = 'o_zone_id,d_zone_id,volume / 1,2,10') {
  const save = (name, text) => text && saved(`f${count}_${name}.csv`, text.replaceAll(' / ', '\n'));
  count++;
  save('node', node);
  save('demand', demand);
  return save('link', `from_node_id,to_node_id${link}`);
}
const arcs = async (path, options) => {
  const { edges, directed } = (await load(path, options)).scenario;
  return edges.map(({ source, target }) => source + (directed ? '>' : '-') + target).join(' ');
};
const route = async (path, options) => {
  const [{ source, target }] = (await load(path, options)).scenario.requests;
  return `${source}>${target}`;
};

describe('a GMNS folder', () => {
  for (const [what, link, expected] of [
    ['dir_flag, which -1 does not reverse', ',dir_flag / 1,2,1 / 2,3,-1 / 3,1,0', '1>2 2>3 3>1 1>3'],
    ['directed before dir_flag', ',directed,dir_flag / 1,2,0,1 / 2,3,,1', '1>2 2>1 2>3'],
    ['a link with no value as one-way', ',directed / 1,2,0 / 2,3, / 3,1,1', '1>2 2>1 2>3 3>1'],
    ['links listed both ways as arcs', ' / 1,2 / 2,1 / 2,3', '1>2 2>1 2>3'],
    ['other links as two-way', ' / 1,2 / 2,3', '1-2 2-3'],
  ]) {
    it(`takes ${what}`, async () => expect(await arcs(folder(link))).to.equal(expected));
  }

  it('keeps the links of one mode', async () => {
    const path = folder(',allowed_uses / 1,2, / 2,3,auto;bike / 3,4,"WALK, BIKE" / 4,5,ALL');
    expect(await arcs(path)).to.equal('1-2 2-3 4-5');
    expect((await load(path)).notes).to.include('left out 1 other');
    expect(await arcs(path, { mode: 'walk' })).to.equal('1-2 3-4 4-5');
    expect(await arcs(path, { mode: 'all' })).to.equal('1-2 2-3 3-4 4-5');
    expect(await refusal(path, { mode: 'wakl' })).to.include('no link has "wakl"');
    expect(await arcs(folder(',allowed_uses / 1,2,walk'))).to.equal('1-2');
  });

  it('goes from centroid to centroid, and lets no path cross one', async () => {
    const path = folder(
      ' / 7,11 / 11,12 / 12,8',
      'node_id,zone_id,node_type / 11,1, / 7,1,centroid / 8,2,Centroid / 12,2,',
    );
    expect(await route(path)).to.equal('7>8');
    expect((await load(path)).scenario.nodes.map(({ through }) => through)).to.deep.equal([
      undefined,
      false,
      false,
      undefined,
    ]);
  });

  it('reads zones under other headings, and --columns is for the demands', async () => {
    const withDemands = (text) => folder(' / 1,2 / 2,3', 'node_id,zone_id / 1,1 / 2,3 / 3,2', text);
    expect(await route(withDemands('orig_taz,dest_taz,total / 1,2,10'))).to.equal('1>3');
    expect(await route(withDemands('x_zone,y_zone,cars / 1,2,10'), { columns: '2,1,3' })).to.equal('3>1');
  });

  it('reads zones as nodes if no node has one, and says so', async () => {
    expect((await load(folder(',directed / 1,2,1'))).notes).to.match(/demand.csv: .*read as the ids of nodes/);
  });
});
