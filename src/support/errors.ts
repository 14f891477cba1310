/** A failure that the user can mend. The command line prints its message alone and exits with 2. */
export class UserError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** The cause of a system error in plain words. */
export function reasonOf(error: unknown): string {
  return (
    REASONS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error))
  );
}

/** Turns a system error into a UserError, as in "cannot read a.gds: permission denied". */
export function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`cannot ${action}: ${reasonOf(error)}`);
  }
}

/** Throws an error again, with a new message if it is a UserError. */
export function rethrow(error: unknown, reword: (message: string) => string): never {
  throw error instanceof UserError ? new UserError(reword(error.message)) : error;
}
