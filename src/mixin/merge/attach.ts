import { attachFields } from './attach-fields.js';
import { attachMethods } from './attach-methods.js';
import type { Attachment } from './attachment.js';
import { attachInitialiser } from './initialisers.js';

/** Holds a mixin against its target without changing that, so a mixin that is dropped here adds nothing. */
export function attach(attachment: Attachment): void {
  attachInitialiser(attachment);
  attachMethods(attachment);
  attachFields(attachment);
}
