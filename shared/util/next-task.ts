/** Calls back once the event loop has had a turn. A browser has no `setImmediate`, and its timers wait 4 ms. */
export const inNextTask: (callback: () => void) => void =
  // eslint-disable-next-line no-restricted-globals -- only where there is one
  typeof setImmediate === 'function' ? (callback) => void setImmediate(callback) : byMessage();

function byMessage(): (callback: () => void) => void {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return (callback) => {
    waiting.push(callback);
    port2.postMessage(null);
  };
}
