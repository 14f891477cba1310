/** Whether a pattern matches a whole text. "*" stands for any characters, and "?" for one. */
export function matchesGlob(text: string, pattern: string): boolean {
  const [have, want] = [[...text], [...pattern]];
  // Only the last star is ever tried again, so many stars cannot make this slow.
  let [at, next, star, retry] = [0, 0, -1, 0];
  while (at < have.length) {
    if (want[next] === "*") [star, retry] = [next++, at];
    else if (want[next] === "?" || want[next] === have[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++retry, star + 1];
    else return false;
  }
  return want.slice(next).every((character) => character === "*");
}
