// Preloaded into a run's processes, to bring about a fault at a fixed point of play however fast the machine is.
const { existsSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { Socket } = process.getBuiltinModule('node:net');
const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
const { freeze = {}, crashAtStart, crashAtAnswer, holdWhile } = JSON.parse(process.env.SABOTAGE);

function beforeCall(owner, method, number, act, counts = () => true) {
  const original = owner[method];
  let calls = 0;
  owner[method] = function (...args) {
    if (counts(...args) && ++calls === number) act();
    return original.apply(this, args);
  };
}

function crash() {
  throw new Error('a planted error');
}

/** Keeps the thread from answering, as a long turn does, until the test removes the file. */
function hold() {
  if (!existsSync(holdWhile)) return;
  writeFileSync(`${holdWhile}.held`, '');
  while (existsSync(holdWhile)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
}

if (workerData?.modules) {
  if (crashAtAnswer) beforeCall(parentPort, 'postMessage', crashAtAnswer, crash);
  // A slow machine sends the first replies in many answers, so only those in play count.
  if (holdWhile) beforeCall(parentPort, 'postMessage', 4, hold, (answer) => answer?.type === 'turns');
} else if (!parentPort && process.argv[1].endsWith('agent.cjs')) {
  if (crashAtStart) crash();
  beforeCall(Socket.prototype, 'write', freeze[process.argv[3]], () => process.kill(process.pid, 'SIGSTOP'));
}
