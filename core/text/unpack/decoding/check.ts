/** For what sound data always satisfies. `guarded` turns the failure into the user's error. */
export function check(isSound: boolean): asserts isSound {
  if (!isSound) throw new RangeError("Damaged data");
}
