import { readClass } from '../../src/classfile/read.js';
import { openClassPath } from '../../src/game/class-path.js';
import { Hierarchy } from '../../src/jvm/hierarchy.js';
import { applyMixins } from '../../src/mixin/apply.js';
import { buildPlan } from '../../src/mixin/planning/build-plan.js';
import { loadPack } from '../../src/pack/load.js';
import { createDeciders } from '../../src/plugins/deciders.js';
import { casePack } from '../support/cases.js';

/** Plans a case of the corpus, under another build of Mixin or without some classes' headers if asked. */
export async function planCase(name, { runtime: overrides, hidden = [] } = {}) {
  const folder = casePack(name);
  const pack = await loadPack([folder], {});
  const classPath = await openClassPath(pack, { game: [`${folder}/game.jar`] });
  const runtime = { ...pack.runtime, ...overrides };
  const hierarchy = new Hierarchy((type) => (hidden.includes(type) ? undefined : classPath.header(type)));
  const plan = buildPlan({
    declarations: pack.configs,
    runtime,
    side: pack.side,
    resource: (file) => classPath.resource(file),
    classBytes: (type) => classPath.bytes(type),
    hierarchy,
    deciders: createDeciders(pack, classPath),
  });
  const environment = {
    hierarchy,
    runtime,
    declaresCustomPoints: plan.declaresCustomPoints,
    readClass: (type) => classPath.bytes(type) && readClass(classPath.bytes(type)),
    mixinNamed: (type) => plan.mixins.find((mixin) => mixin.name === type),
    mixinsOf: (type) => plan.byTarget.get(type) ?? [],
  };
  return { plan, environment };
}

/** Applies a case's mixins to its first target, once `editMethod` and `edit` have seen each handler and annotation. */
export async function applyCase(name, { edit = () => {}, editMethod = () => {}, ...options } = {}) {
  const { plan, environment } = await planCase(name, options);
  const [[target, mixins]] = plan.byTarget;
  const handlers = mixins.flatMap((mixin) => mixin.declared().methods).filter(({ annotations }) => annotations[0]);
  for (const handler of handlers) {
    editMethod(handler);
    handler.annotations.forEach(edit);
  }
  return applyMixins(environment.readClass(target), mixins, environment);
}
