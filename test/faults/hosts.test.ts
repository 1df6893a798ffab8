import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { need, scratch } from '../support/cli.js';
import { addressOf, ends, launch, longTurn, resumes, ROUTES, serve, together, TOKEN, TREES } from './support.js';

describe('gnd serve and gnd agent', () => {
  together({
    async 'print the command to join with, count who is there, and tell a wrong token'() {
      const server = serve(ROUTES, 2, [], { env: { GND_TOKEN: '' } });
      const [, token, url] = await server.printed(/GND_TOKEN=(\S{32}) gnd agent (ws:\/\/127\.0\.0\.1:\d+)\n/);
      expect((await ends(launch(['agent', url]), 2)).stderr).to.include('its token is wrong');
      const early = launch(['agent', url], { env: { GND_TOKEN: token } });
      await server.printed(/joined \(1 of 2\)/);
      early.child.kill('SIGKILL');
      await Promise.all([early.gone(5), server.printed(/Lost the agent/)]);
      await ends(launch(['agent', url, '--processes', 2], { env: { GND_TOKEN: token } }));
      const { digest, stderr } = await ends(server);
      expect(digest).to.equal(ROUTES.digest);
      expect(stderr.match(/\d of 2/g)).to.deep.equal(['1 of 2', '1 of 2', '2 of 2']);
      expect(stderr).not.to.include('Warning');
    },

    async 'go on with the same agents after the coordinator is killed and resumed'() {
      const [trace, turn] = [scratch('run.trace'), longTurn()];
      const server = serve(TREES, 2, ['--trace', trace]);
      const url = await addressOf(server);
      const agents = launch(['agent', url, '--processes', 2], turn);
      await turn.reached();
      server.child.kill('SIGKILL');
      await server.gone(5);
      await agents.printed(/Trying again for 60 seconds/);
      turn.release();
      const resumed = await ends(launch(['resume', trace, '--port', new URL(url).port, '--agents', 2, '--json']));
      expect(resumed.digest).to.equal(TREES.digest);
      expect((await server.done).stderr + resumed.stderr).not.to.include(TOKEN);
      await ends(agents);
    },

    async 'play on when their logs are closed'() {
      const server = serve(ROUTES, 1);
      const url = await addressOf(server);
      server.child.stderr.destroy();
      const agent = launch(['agent', url]);
      agent.child.stderr.destroy();
      await ends(agent);
      expect(await ends(server)).to.include({ digest: ROUTES.digest });
    },

    async 'give up after the stated time, and leave no process when killed'() {
      const server = serve(ROUTES, 4);
      const url = await addressOf(server);
      const [single, several] = [launch(['agent', url, '--give-up', 1]), launch(['agent', url, '--processes', 2])];
      await server.printed(/3 of 4/);
      several.child.kill('SIGKILL');
      await several.gone(5);
      server.signalGroup('SIGINT');
      await ends(server, 130);
      expect((await ends(single, 1)).stderr).to.include(`Gave up on ${url} after 1 second`);
    },

    async 'both end with status 1 and the error when the agent crashes again and again'() {
      const trace = scratch('run.trace');
      const server = serve(TREES, 1, ['--trace', trace]);
      const agent = launch(['agent', await addressOf(server)], { sabotage: { crashAtAnswer: 1 } });
      for (const command of [server, agent])
        expect((await ends(command, 1)).stderr).to.match(/\nerror: .*a planted error/);
      await resumes(trace, TREES);
    },
  });
});

describe('wss://', () => {
  it('plays with an agent that trusts the certificate, and tells one that does not what to do', async function () {
    need(this, 'openssl', 'version');
    const [cert, key] = [scratch('cert.pem'), scratch('key.pem')];
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=gnd -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
    const [server, swapped] = [
      serve(ROUTES, 1, ['--cert', cert, '--key', key]),
      serve(ROUTES, 1, ['--cert', key, '--key', cert]),
    ];
    const url = await addressOf(server);
    expect(url).to.match(/^wss:/);
    expect((await ends(launch(['agent', url]), 2)).stderr).to.match(/certificate is not trusted.*--ca/);
    await ends(launch(['agent', url, '--ca', cert]));
    expect(await ends(server)).to.include({ digest: ROUTES.digest });
    expect((await ends(swapped, 2)).stderr).to.include('must be a certificate and its private key');
  });
});
