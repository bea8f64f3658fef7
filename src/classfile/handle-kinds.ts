// The reference kinds of method handles that call something (JVMS 5.4.3.5). Kinds 1 to 4 access fields.

export const HANDLE_VIRTUAL = 5;
export const HANDLE_STATIC = 6;
export const HANDLE_SPECIAL = 7;
export const HANDLE_CONSTRUCTOR = 8;
export const HANDLE_INTERFACE = 9;
