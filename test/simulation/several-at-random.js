// A user's rule that selects nobody, one player or several.
export default ({ players, random }) => players.filter(({ wouldMove }) => wouldMove && random() < 0.3);
