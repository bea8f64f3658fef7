import type { Attachment } from '../attachment.js';
import { attachInitialiser } from '../initialisers/instance.js';
import { attachFields } from './fields.js';
import { attachMethods } from './methods.js';

/** Holds a mixin against its target without changing that, so a mixin that is dropped here adds nothing. */
export function attach(attachment: Attachment): void {
  attachInitialiser(attachment);
  attachMethods(attachment);
  attachFields(attachment);
}
