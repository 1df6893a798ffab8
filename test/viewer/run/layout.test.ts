import { expect } from 'chai';
import { zoomIdentity } from 'd3-zoom';
import { compileGame } from '../../../shared/game/game.js';
import { Geometry } from '../../../viewer/run/geometry.js';
import { lanesOf } from '../../../viewer/run/lanes.js';
import { between, layOut } from '../../../viewer/run/layout.js';

function networkOf(nodes, pairs) {
  const edges = pairs.map(([source, target], index) => ({ id: `${index}`, source, target }));
  return compileGame({ name: '', nodes, edges, requests: [{ id: 'p', type: 'route', source: 'a', target: 'b' }] })
    .network;
}

describe('the layout', () => {
  const nodes = [...'abcdefz'].map((id) => ({ id }));
  const ring = networkOf(nodes, ['ab', 'bc', 'cd', 'de', 'ef', 'fa']);

  it('comes from the seed, untangles a ring and keeps a lone node apart', () => {
    const points = layOut(nodes, ring, '1');
    expect(layOut(nodes, ring, '1'))
      .to.deep.equal(points)
      .and.not.deep.equal(layOut(nodes, ring, '2'));
    for (let node = 0; node < 6; node++) {
      expect(between(points[node], points[(node + 1) % 6])).to.be.within(0.9, 1.3);
      expect(between(points[node], points[(node + 3) % 6])).to.be.above(2);
      expect(between(points[node], points[6])).to.be.above(0.8);
    }
  });

  it('narrows degrees of longitude, and puts a node without coordinates by its neighbours', () => {
    const some = [{ id: 'a', x: 10.5, y: 59 }, { id: 'b', x: 12.5, y: 61 }, { id: 'c' }];
    const [a, b, c] = layOut(some, networkOf(some, ['ab', 'bc']), '1');
    expect(b.x - a.x).to.be.closeTo(1, 1e-9);
    expect(b.y - a.y).to.equal(-2);
    expect(between(b, c)).to.be.within(0.01, 0.2);
  });

  it('bends opposite edges each to its right, and parallel ones apart', () => {
    const places = nodes.map((_, x) => ({ x, y: 0 }));
    const lanes = lanesOf(networkOf(nodes, ['ab', 'ba', 'cd', 'cd', 'cd', 'ef']), places);
    expect(lanes.map(({ lane }) => lane)).to.deep.equal([0.5, 0.5, -1, 0, 1, 0]);
  });

  it('leaves a gap between edges that join the same two places, short ones and loops too', () => {
    // The node c stands on b.
    const places = [0, 500, 500, 503, 1000, 900, 800].map((x) => ({ x, y: 0 }));
    const network = networkOf(nodes, ['ab', 'ba', 'ac', 'bd', 'bd', 'ee', 'ee']);
    const layout = { network, places, lanes: lanesOf(network, places) };
    const { paths, widest } = new Geometry(layout, { width: 1064, height: 400 }, zoomIdentity);
    expect(new Set(paths).size).to.equal(paths.length);
    // A quadratic curve's middle is half as far aside as its control point.
    const asides = paths.map((path) => (Number(/Q[\d.]+,([\d.]+)/.exec(path)?.[1] ?? 200) - 200) / 2);
    const [low, middle, high] = asides.slice(0, 3).sort((one, other) => one - other);
    expect(Math.min(middle - low, high - middle)).to.be.above(widest + 2);
    expect(Math.abs(asides[3] - asides[4])).to.be.at.least(4);
  });
});
