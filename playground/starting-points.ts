export interface StartingPoint {
  name: string;
  /** The one idea that it shows. */
  sentence: string;
  address: string;
}

/** The page opens on the first. */
export const STARTING_POINTS: readonly StartingPoint[] = [
  {
    name: 'Stale news',
    sentence:
      'Players look four times a second, but their news is two seconds old. They crowd onto the same cheap links and off again: routes flap.',
    address: '#scenario=backbone&rule=async&latency=1000&interval=250',
  },
  {
    name: 'Damping',
    sentence:
      'The same stale news, but after ten seconds players move only with a chance that grows with their gain, and the flapping dies down.',
    address:
      '#scenario=backbone&rule=async&latency=1000&interval=250&then=at=2400:name=damped:strategy=smooth:param.rate=2',
  },
  {
    name: 'Failure and repair',
    sentence:
      'The link from Prague to Vienna fails and is repaired, but the players have moved on: the old cost does not come back.',
    address:
      '#scenario=backbone&rule=async&interval=500&then=at=500:name=failure:close=PRG-VIE&then=at=900:name=repair',
  },
  {
    name: 'Round-robin',
    sentence:
      'Players take turns in a fixed order. Each gains by its move, yet play ends at several times the cost of its best profile.',
    address: '#scenario=theorem-9.6:players=16&rule=round-robin',
  },
];
