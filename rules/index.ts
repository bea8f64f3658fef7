import { accessorClash } from './accessor-clash.js';
import { badAccessFile } from './bad-access-file.js';
import { badConfig } from './bad-config.js';
import { badMetadata } from './bad-metadata.js';
import { brokenPatch } from './broken-patch.js';
import { deadInjector } from './dead-injector.js';
import { discardedPatch } from './discarded-patch.js';
import { duplicateMod } from './duplicate-mod.js';
import { foreignJar } from './foreign-jar.js';
import { illegalMixinReference } from './illegal-mixin-reference.js';
import { invalidInjector } from './invalid-injector.js';
import { invalidMixin } from './invalid-mixin.js';
import { linkError } from './link-error.js';
import { loadedTooEarly } from './loaded-too-early.js';
import { localsMismatch } from './locals-mismatch.js';
import { memberClash } from './member-clash.js';
import { memberNotFound } from './member-not-found.js';
import { mixinNotFound } from './mixin-not-found.js';
import { notCancellable } from './not-cancellable.js';
import { overwriteCollision } from './overwrite-collision.js';
import { overwrittenTarget } from './overwritten-target.js';
import { redirectCollision } from './redirect-collision.js';
import { requireFailed } from './require-failed.js';
import type { RuleDoc } from './support/rule-doc.js';
import { starvedInjector } from './starved-injector.js';
import type { Rule } from './support/rule.js';
import { targetNotFound } from './target-not-found.js';
import { transformerOverlap } from './transformer-overlap.js';
import { unmetDependency } from './unmet-dependency.js';
import { unreadableJar } from './unreadable-jar.js';
import { verifyError } from './verify-error.js';

export const rules: readonly Rule[] = [
  redirectCollision,
  accessorClash,
  requireFailed,
  deadInjector,
  overwriteCollision,
  overwrittenTarget,
  memberClash,
  starvedInjector,
  memberNotFound,
  targetNotFound,
  mixinNotFound,
  invalidMixin,
  invalidInjector,
  localsMismatch,
  notCancellable,
  illegalMixinReference,
  linkError,
  verifyError,
  loadedTooEarly,
  unmetDependency,
  badConfig,
  duplicateMod,
  foreignJar,
  unreadableJar,
  badMetadata,
  badAccessFile,
  brokenPatch,
  discardedPatch,
  transformerOverlap,
];

export const ruleDocs: RuleDoc[] = rules.map(({ id, summary, example, fix }) => ({ id, summary, example, fix }));
