export const params = { patience: 3 }; // optional: names and defaults
export const improving = true; // optional: it moves only for a gain

export default function choose({ pays, best, memory, params }) {
  const waited = best.toll < pays ? (memory ?? 0) + 1 : 0;
  return waited < params.patience ? { memory: waited } : { reply: best.reply, memory: 0 };
}
