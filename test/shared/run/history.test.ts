import { expect } from 'chai';
import { compileGame } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { History } from '../../../shared/run/history.js';
import { range } from '../../support/naive.js';
import { jobsOn } from '../../support/random-games.js';
import { fc } from '../../support/scenarios.js';

const WEIGHTS = [1, 10, 100];
const INITIAL = [[0], [0], [0]];
const game = compileGame(jobsOn([{}, {}, {}, {}], WEIGHTS));

const movesWith = (draws) => {
  let step = 0;
  return draws.map(([pause, player, resource]) => ({ step: (step += pause), player, gain: 1, reply: [resource] }));
};
const someMoves = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(2), fc.nat(3)), { maxLength: 20 })
  .map(movesWith);
const repliesAt = (moves, step) =>
  INITIAL.map((first, player) => moves.findLast((move) => move.player === player && move.step <= step)?.reply ?? first);

function historyOf(moves) {
  const history = new History(new Profile(game, INITIAL));
  for (const move of moves) history.append(move);
  return history;
}

function expectAt(history, moves, step) {
  history.seek(step);
  const replies = repliesAt(moves, step);
  const loadOn = (resource) =>
    WEIGHTS.reduce((load, weight, player) => load + weight * (replies[player][0] === resource), 0);
  expect(history.profile.replies).to.deep.equal(replies);
  expect([...history.profile.loads]).to.deep.equal(range(4).map(loadOn));
  expect(history.latest).to.deep.equal(repliesAt(moves, Infinity));
}

describe('History', () => {
  it('winds the profile to any step, forwards and backwards', () => {
    const property = fc.property(someMoves, fc.array(fc.nat(60)), (moves, steps) => {
      const history = historyOf(moves);
      for (const step of steps) expectAt(history, moves, step);
    });
    fc.assert(property);
  });

  it('takes moves back, wherever the profile stands', () => {
    const property = fc.property(someMoves, fc.nat(60), fc.nat(20), (moves, step, length) => {
      const history = historyOf(moves);
      history.seek(step);
      history.truncate(length);
      expect(history.since(0)).to.deep.equal(moves.slice(0, length));
      expectAt(history, moves.slice(0, length), Infinity);
    });
    fc.assert(property);
  });

  it('gives the replies at a step, and the moves since', () => {
    const property = fc.property(someMoves, fc.nat(60), (moves, step) => {
      const since = moves.filter((move) => move.step > step);
      expect(historyOf(moves).snapshot(step)).to.deep.equal({ replies: repliesAt(moves, step), moves: since });
    });
    fc.assert(property);
  });

  it('forgets old moves, but none after the step named and none of those spared', () => {
    const moves = movesWith(range(5000).map((index) => [1, index % 3, (index * index) % 4]));
    for (const [step, spared] of [
      [4000, 100],
      [100, 0],
      [5000, 4000],
    ]) {
      const history = historyOf(moves);
      history.seek(5000);
      history.forget(step, spared);
      expect(history.forgotten).to.be.within(Number(step === 4000), Math.min(step, 5000 - spared));
      expect(history.length).to.equal(5000);
      expect(history.since(4990)).to.deep.equal(moves.slice(4990));
      expectAt(history, moves, step);
    }
  });
});
