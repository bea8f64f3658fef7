/** The user's input cannot be used. The message names the file and the cause, and is shown as it is. */
export class InputError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
