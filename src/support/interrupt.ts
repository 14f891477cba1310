export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const pending: (() => void)[] = [];

function stopListening(): void {
  for (const name of SIGNALS) process.off(name, interrupted);
  process.off("exit", cleanUpAll);
}

function cleanUpAll(): void {
  stopListening();
  for (const cleanUp of pending.splice(0).reverse()) cleanUp();
}

function interrupted(signal: NodeJS.Signals): void {
  cleanUpAll();
  // A program that uses rulec as a library may handle the signal itself.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/**
 * Runs `cleanUp` if the process ends, by a signal or otherwise, before the returned function is
 * called. Until then a signal waits for the event loop, so long computations belong outside.
 */
export function onInterrupt(cleanUp: () => void): () => void {
  if (pending.push(cleanUp) === 1) {
    for (const name of SIGNALS) process.prependListener(name, interrupted);
    process.on("exit", cleanUpAll);
  }
  return () => {
    if (pending.includes(cleanUp)) pending.splice(pending.indexOf(cleanUp), 1);
    if (pending.length === 0) stopListening();
  };
}
