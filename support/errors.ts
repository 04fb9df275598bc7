/** The error class for bad input, and helpers for reading any thrown value. */

/** Thrown when the user's input cannot be used. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Returns the code of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string"
    ? error.code
    : undefined;
}

/** Loads an optional dependency. If it is missing, tells the user to install `packages`. */
export async function loadOptionalPackage<T>(
  purpose: string,
  packages: string,
  load: () => Promise<T>,
): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if (!/MODULE_NOT_FOUND$/.test(errorCode(error) ?? "")) throw error;
    throw new InputError(
      `${purpose} needs an optional package. Run this where Faultline is installed, with -g if that is global:\n  npm install ${packages}`,
    );
  }
}
