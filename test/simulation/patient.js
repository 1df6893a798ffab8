// A user's strategy with a memory: it moves once it has seen a gain on several of its turns in a row.
export const params = { patience: 2 };
export const improving = true;

export default function choose({ pays, best, memory, params }) {
  const waited = best.toll < pays ? (memory ?? 0) + 1 : 0;
  return waited < params.patience ? { memory: waited } : { reply: best.reply, memory: 0 };
}
