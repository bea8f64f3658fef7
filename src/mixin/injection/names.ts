// Mixin's own classes, as injectors meet them.

export const INJECTION_PACKAGE = 'org/spongepowered/asm/mixin/injection';
export const CALLBACK_INFO = `${INJECTION_PACKAGE}/callback/CallbackInfo`;
export const CALLBACK_INFO_RETURNABLE = `${CALLBACK_INFO}Returnable`;

/** The descriptor of one of Mixin's injection annotations. */
export const injectionAnnotation = (name: string): string => `L${INJECTION_PACKAGE}/${name};`;
