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
