/* global history, location */
// A marker's link names its rule and its box, so it still holds in the report of a later run.

/** @param {Marker} marker */
export function linkOf({ group, bbox }) {
  return `#rule=${encodeURIComponent(group.id)}&at=${bbox.join()}`;
}

/** The rule and the box that the page's address names, if it is a marker's link. */
export function linkedPlace() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [rule, bbox] = [fields.get("rule"), fields.get("at")?.split(",").map(Number)];
  return rule && bbox?.length === 4 && bbox.every(Number.isFinite) ? { rule, bbox } : undefined;
}

/**
 * Changes the address, and what a reload restores, without a new entry in the browser's history.
 * @param {unknown} state
 * @param {string} hash
 */
export function remember(state, hash = location.hash) {
  try {
    history.replaceState(state, "", location.href.split("#")[0] + hash);
  } catch {
    // Browsers refuse this in a sandboxed frame, or when a key is held down. The page works without it.
  }
}
