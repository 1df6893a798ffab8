import { checkScenario } from '../../scenarios/check/index.js';
import { transcript } from './transcript.js';

// Ann has a machine to herself. Bob and Cat share the left one, and either gains by going right if the other does not.
const JOBS = checkScenario(
  {
    format: 'gnd-scenario/1',
    name: 'jobs',
    cost: { sigma: 1, xi: 1, alpha: 2 },
    resources: [{ id: 'own' }, { id: 'left' }, { id: 'right' }],
    requests: [
      { id: 'ann', type: 'job', weights: { own: 2 }, start: ['own'] },
      { id: 'bob', type: 'job', weights: { left: 2, right: 2 }, start: ['left'] },
      { id: 'cat', type: 'job', weights: { left: 2, right: 2 }, start: ['left'] },
    ],
  },
  'jobs',
);

const BOTH_ARE_READY = `
    a says hello
      a <- setup
    b says hello
      b <- setup
      trace: initial
    a answers
      a <- ask: play for ann, bob; the profile is own left left; respond for nobody
      a -> responses: none
    b answers
      b <- ask: play for cat; the profile is own left left; respond for nobody
      b -> responses: none`;

describe('the protocol', () => {
  transcript(
    'lets in only an agent that has every feature which the run needs',
    JOBS,
    { agents: 1, rule: 'round-robin', jitter: 1, altruists: 1 },
    `
    a says hello
      a is turned away: it lacks the features jitter, behaviour, which this run needs (use a newer agent)
    b says hello with jitter, temperature
      b is turned away: it lacks the feature behaviour, which this run needs (use a newer agent)
    c says hello with behaviour, jitter, telepathy
      c <- setup
      trace: initial
    `,
  );

  transcript(
    'asks no feature for options that have their defaults, or that agents need not know of',
    JOBS,
    { agents: 1, jitter: 0, stubborn: 0, temperature: 0, start: 'random' },
    `
    a says hello
      a <- setup
      trace: initial
    `,
  );

  transcript(
    "voids what an agent said of its later turns when another's move comes first",
    JOBS,
    { agents: 2, rule: 'shuffle', seed: 1 },
    `${BOTH_ARE_READY}
    # The turns go to ann, cat and bob.
    a answers through step 3
      a <- ask: take your turns
      a -> turns: bob goes to right at step 3
    b answers through step 2
      b <- ask: take your turns
      b -> turns: cat goes to right at step 2
      trace: cat goes to right at step 2
    a answers through step 3
      a <- ask: hear that cat goes to right at step 2; take your turns
      a -> turns: no move
    play goes on
      trace: converged, with a, b
      a <- end
      b <- end
    `,
  );

  transcript(
    'lets it stand where the delay hides that move',
    JOBS,
    { agents: 2, rule: 'shuffle', seed: 1, delay: 1, maxSteps: 3 },
    `${BOTH_ARE_READY}
    a answers through step 3
      a <- ask: take your turns
      a -> turns: bob goes to right at step 3
    b answers through step 2
      b <- ask: take your turns
      b -> turns: cat goes to right at step 2
      trace: cat goes to right at step 2, bob goes to right at step 3
    play goes on
      trace: max-steps, with a, b
      a <- end
      b <- end
    `,
  );

  transcript(
    "puts a lost agent's question to another, and gives a newcomer the profile",
    JOBS,
    { agents: 2, rule: 'max-gain' },
    `${BOTH_ARE_READY}
    a answers
      a <- ask: respond for ann, bob
      a -> responses: ann stays, bob would go to right
    b hangs up
      note: Lost the agent "b": its connection closed. Its 1 player passed to the others.
    a answers
      a <- ask: play for ann, bob, cat; respond for cat
      a -> responses: cat would go to right
      trace: bob goes to right at step 1
    a hangs up
      note: Lost the agent "a": its connection closed. Play waits for an agent to join.
    c says hello
      c <- setup
    c answers
      c <- ask: play for ann, bob, cat; the profile is own right left; respond for ann, bob, cat
      c -> responses: ann stays, bob stays, cat stays
      trace: converged, with a (lost), b (lost), c
      c <- end
    `,
  );

  transcript(
    'names an agent that keeps play waiting for 10 seconds, once, and waits on',
    JOBS,
    { agents: 2, rule: 'max-gain' },
    `${BOTH_ARE_READY}
    9 seconds pass
    a answers
      a <- ask: respond for ann, bob
      a -> responses: ann stays, bob would go to right
    1 second passes
      note: Play has waited 10 seconds for the agent "b". It may be slow or frozen; --turn-timeout drops such an agent.
    3600 seconds pass
    play goes on
      trace: bob goes to right at step 1
      trace: converged, with a, b
      a <- end
      b <- end
    `,
  );

  transcript(
    'drops an agent at the turn timeout, which counts for each question afresh',
    JOBS,
    { agents: 2, rule: 'max-gain', turnTimeout: 3 },
    `${BOTH_ARE_READY}
    2 seconds pass
    a answers
      a <- ask: respond for ann, bob
      a -> responses: ann stays, bob would go to right
    1 second passes
      b <- refused, but may retry: it left a question open for 3 seconds (--turn-timeout)
      note: Lost the agent "b": it left a question open for 3 seconds (--turn-timeout). Its 1 player passed to the others.
    2 seconds pass
    play goes on
      trace: bob goes to right at step 1
      trace: converged, with a, b (lost)
      a <- end
    `,
  );
});
