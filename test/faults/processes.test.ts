import { readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { expect } from 'chai';
import { gndJson, scratch } from '../support/cli.js';
import { ends, launch, longTurn, resumes, ROUTES, together, TOKEN, TREES } from './support.js';

function play({ file }, sabotage, agents = 2) {
  const trace = scratch('run.trace');
  return { trace, ...launch(['run', file, '--agents', agents, '--trace', trace, '--json'], { sabotage }) };
}

async function playIntoLongTurn(agents) {
  const turn = longTurn();
  const run = play(TREES, turn.sabotage, agents);
  await turn.reached();
  return { ...run, release: turn.release };
}

describe('a run of real processes', () => {
  together({
    async 'keeps its digest when one agent is killed and another is stopped'() {
      const run = play(ROUTES, { freeze: { 'local-1': 40, 'local-2': 100 } }, 3);
      process.kill((await run.frozen('local-1')).pid, 'SIGKILL');
      await run.printed(/Lost the agent "local-1".*Its 6\d players passed to the others/);
      const { digest, stderr } = await ends(run);
      expect(digest).to.equal(ROUTES.digest);
      expect(stderr).to.match(/Lost the agent "local-2": it has been silent for 7 seconds\. Its \d+ players passed/);
      expect(stderr).to.include('"local-1" was ended by SIGKILL. Starting a replacement.');
    },

    async 'goes on with the replacement when its only agent is killed'() {
      const run = play(ROUTES, { freeze: { 'local-1': 8 } }, 1);
      process.kill((await run.frozen('local-1')).pid, 'SIGKILL');
      expect(await ends(run)).to.include({ digest: ROUTES.digest });
    },

    async 'waits for a turn that takes over 10 seconds, and says so'() {
      const run = await playIntoLongTurn();
      await run.printed(/Play has waited 10 seconds/);
      run.release();
      const { digest, stderr } = await ends(run);
      expect(digest).to.equal(TREES.digest);
      expect(stderr).not.to.include('Lost');
    },
  });
});

describe('a run that is cut short', () => {
  together({
    async 'resumes after its coordinator is killed and its trace is cut by three bytes'() {
      const run = play(ROUTES, { freeze: { 'local-1': 60 } });
      await run.frozen('local-1');
      run.child.kill('SIGKILL');
      run.signalGroup('SIGCONT');
      await run.gone(5);
      truncateSync(run.trace, statSync(run.trace).size - 3);
      const before = await gndJson('replay', run.trace);
      expect(before.stop).to.equal('interrupted');
      expect(before.moves).to.be.above(0);
      const { digest, stderr } = await ends(launch(['resume', run.trace, '--agents', 3, '--json']));
      expect(digest).to.equal(ROUTES.digest);
      expect(stderr).to.match(/torn write of \d+ bytes, at offset \d+/);
      expect(await gndJson('replay', run.trace, '--verify')).to.include({ digest, stop: 'converged' });
    },

    async 'loses its agents within 5 seconds of its coordinator, even in a long turn'() {
      const run = await playIntoLongTurn();
      expect(await run.processes()).to.have.length(3);
      run.child.kill('SIGKILL');
      await run.gone(5);
      await resumes(run.trace, TREES);
    },

    async 'gives the result so far on Ctrl-C, and shows its token in no command line or trace'() {
      const run = await playIntoLongTurn();
      expect((await run.processes()).map(({ line }) => line).join())
        .to.include('agent.cjs')
        .and.not.include(TOKEN);
      run.signalGroup('SIGINT');
      expect(await ends(run, 130)).to.include({ stop: 'interrupted', regret: null, stderr: '' });
      await resumes(run.trace, TREES);
      expect(readFileSync(run.trace, 'latin1')).not.to.include(TOKEN);
    },

    async 'keeps a second run from its trace, under any name'() {
      const run = await playIntoLongTurn();
      const alias = scratch('alias.trace');
      symlinkSync(run.trace, alias);
      for (const args of [
        ['resume', run.trace],
        ['run', ROUTES.file, '--trace', alias, '--force'],
      ]) {
        expect((await ends(launch(args), 2)).stderr).to.include('Another run is writing the trace');
      }
      run.release();
      await ends(run);
      expect(await gndJson('replay', run.trace)).to.include({ digest: TREES.digest });
    },
  });
});

describe('an agent that crashes again and again', () => {
  const endsTheRun = (sample, sabotage, agents) => async () => {
    const run = play(sample, sabotage, agents);
    const { stderr } = await ends(run, 1);
    expect(stderr.slice(stderr.indexOf('\nerror: ')))
      .to.include('a planted error')
      .and.include('gnd resume');
    await resumes(run.trace, sample);
  };
  together({
    'ends the run with its error and a trace to resume, if it crashes at its start': endsTheRun(
      ROUTES,
      { crashAtStart: true },
      1,
    ),
    'does so if it crashes at one step': endsTheRun(TREES, { crashAtAnswer: 1 }, 2),
    'does so if it gets a little further each time': endsTheRun(TREES, { crashAtAnswer: 4 }, 2),
  });
});
