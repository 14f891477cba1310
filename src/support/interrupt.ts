const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const pending: (() => void)[] = [];

function interrupted(signal: NodeJS.Signals): void {
  for (const cleanUp of pending.splice(0).reverse()) cleanUp();
  for (const name of SIGNALS) process.off(name, interrupted);
  process.kill(process.pid, signal);
}

/** Runs `cleanUp` if a signal ends the process before the returned function is called. */
export function onInterrupt(cleanUp: () => void): () => void {
  if (pending.push(cleanUp) === 1) for (const name of SIGNALS) process.on(name, interrupted);
  return () => {
    if (pending.includes(cleanUp)) pending.splice(pending.indexOf(cleanUp), 1);
    if (pending.length === 0) for (const name of SIGNALS) process.off(name, interrupted);
  };
}
