/** The command cannot do its work: a wrong flag, a file that cannot be read or written, or a limit. It exits with 2. */
export class UsageError extends Error {}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export const errorCode = (error: unknown): string | undefined => (error as { code?: string } | undefined)?.code;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** Runs a file operation, and words its failure as "cannot `verb` `path`: why". */
export function attemptIo<T>(verb: string, path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    throw new UsageError(`cannot ${verb} ${path}: ${REASONS[code] ?? code}`);
  }
}
