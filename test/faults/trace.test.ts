import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { expect } from 'chai';
import { decode } from '../../shared/protocol/codec.js';
import { InputError } from '../../shared/util/errors.js';
import { replay } from '../../study/play/replay.js';
import { resume } from '../../study/play/resume.js';
import { run } from '../../study/play/run.js';
import { GND, gnd, scratch } from '../support/cli.js';
import { readCase } from '../support/scenarios.js';
import { resumes, ROUTES } from './support.js';

/** Reads a trace by the description in docs/traces.md. */
function framesOf(bytes) {
  expect(bytes.toString('latin1', 0, 12)).to.equal('gnd-trace/1\n');
  const frames = [];
  for (let offset = 12, checksum = 0; offset < bytes.length; offset = frames.at(-1).end) {
    const body = bytes.subarray(offset + 8, offset + 8 + bytes.readUInt32LE(offset));
    expect(bytes.readUInt32LE(offset + 4)).to.equal(crc32(bytes.subarray(offset, offset + 4)));
    expect(bytes.readUInt32LE(offset + 8 + body.length)).to.equal((checksum = crc32(body, checksum)));
    frames.push({ offset, end: offset + 12 + body.length, value: decode(body) });
  }
  return frames;
}

describe('a trace', () => {
  const [original, copy] = [scratch('whole.trace'), scratch('copy.trace')];
  let digest, bytes, frames;
  before(async () => {
    const options = { agents: 0, rule: 'simultaneous', activation: 0.9, maxSteps: 4, trace: original };
    ({ digest } = await run(readCase('stampede'), options));
    bytes = readFileSync(original);
    frames = framesOf(bytes);
    expect(frames.length).to.be.above(4);
  });

  async function resumeFrom(content) {
    writeFileSync(copy, content);
    const notes = [];
    const result = await resume(copy, { agents: 0, onNote: (note) => notes.push(note) });
    expect(result.digest).to.equal(digest);
    expect(await replay(copy, {})).to.deep.equal(result);
    return notes.join();
  }

  async function refusalOf(content) {
    writeFileSync(copy, content);
    const error = await resume(copy, { agents: 0 }).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(InputError);
    expect(readFileSync(copy).equals(content), 'the file is untouched').to.equal(true);
    return error.message;
  }

  it('has the digest that the manual describes', () => {
    const initial = frames[1].value.replies.map((reply, player) => ({ step: 0, player, reply }));
    const moves = [...initial, ...frames.flatMap(({ value }) => value.moves ?? [])];
    const words = moves.flatMap(({ step, player, reply }) => [step, 0, player, reply.length, ...reply]);
    expect(createHash('sha256').update(Uint32Array.from(words)).digest('hex')).to.equal(digest);
  });

  it('resumes to the same digest from a cut in any part of any entry', async () => {
    for (const { offset, end } of frames.slice(1)) {
      expect(await resumeFrom(bytes.subarray(0, offset))).to.equal('');
      for (const length of [offset + 1, offset + 7, offset + 8, offset + 20, end - 4, end - 1])
        expect(await resumeFrom(bytes.subarray(0, length))).to.match(
          new RegExp(`torn write .* at offset ${offset}\\.`),
        );
    }
  });

  it('resumes when a power cut has left zeros for its last writes', async () => {
    const { offset } = frames.at(-2);
    for (const from of [offset, offset + 20])
      expect(await resumeFrom(Buffer.from(bytes).fill(0, from))).to.include('torn');
  });

  it('is refused untouched, with the offset, whichever byte is flipped', async () => {
    for (let at = 0; at < bytes.length; at++) {
      const damaged = Buffer.from(bytes);
      damaged[at] ^= 1 << (at % 8);
      const offset = frames.findLast((frame) => frame.offset <= at)?.offset ?? 0;
      expect(await refusalOf(damaged), `byte ${at}`).to.match(new RegExp(`at offset ${offset}\\b`));
    }
  });

  it('stops a run when a writer that the lock does not reach has changed it', async () => {
    const trace = scratch('shared.trace');
    const options = { agents: 0, trace, onMove: () => appendFileSync(trace, '!') };
    const error = await run(readCase('stampede'), options).catch((thrown) => thrown);
    expect(error.message).to.include('Another run is writing the trace');
  });

  it('is refused if it lacks an entry, or ends within its header', async () => {
    const { offset, end } = frames[2];
    expect(await refusalOf(Buffer.concat([bytes.subarray(0, offset), bytes.subarray(end)]))).to.include(
      `damaged at offset ${offset}`,
    );
    expect(await refusalOf(bytes.subarray(0, 100))).to.include('Start the run again');
  });
});

describe('a full disk', () => {
  it('stops a run in the middle, and the trace resumes once there is room', async () => {
    const [whole, trace] = [scratch('whole.trace'), scratch('run.trace')];
    await run(ROUTES.scenario, { agents: 0, trace: whole });
    const blocks = Math.ceil(framesOf(readFileSync(whole))[1].end / 512) + 4;
    const command = [process.execPath, GND, 'run', ROUTES.file, '--trace', trace];
    const { status, stderr } = spawnSync('sh', ['-c', `ulimit -f ${blocks} && exec "$@"`, 'sh', ...command], {
      encoding: 'utf8',
    });
    expect(status, stderr).to.equal(1);
    expect(stderr).to.match(/^error: Cannot write the trace .* the disk is full.*\n.*gnd resume continues it\.\n$/);
    await resumes(trace, ROUTES);
  });

  it('stops a run at its first write', async function () {
    if (!existsSync('/dev/full')) this.skip();
    const { status, stderr } = await gnd('run', ROUTES.file, '--trace', '/dev/full', '--force');
    expect(status, stderr).to.equal(1);
    expect(stderr).to.match(/^error: .* the disk is full.*ENOSPC.*\n$/);
  });
});
