import * as Acc from '../../classfile/access.js';
import { findAnnotation } from '../../classfile/annotations.js';
import { classOfType, STRING_TYPE } from '../../classfile/descriptor.js';
import type { Annotation } from '../../classfile/model.js';
import type { JPath } from '../jdk/io/paths.js';
import { parsePrimitive } from '../jdk/lang/numbers.js';
import { enumConstants } from '../jdk/lang/objects.js';
import { linesOf } from '../jdk/lang/text.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import type { JClass } from '../vm/classes.js';
import { Facade, ignore } from '../vm/natives.js';
import { JObject, Opaque, type Mirror, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

// The `.cfg` files of the Forge of Minecraft 1.12.

const CONFIG = 'Lnet/minecraftforge/common/config/Config';
/** `B:name=true`, or the start of a list: `S:"quoted name" <`. */
const SETTING = /^\w:(?:"([^"]*)" ?|([^=<]+))([=<])(.*)/;
const BOOLEAN = /^(true|false)$/i;

/** The values of a Forge `.cfg` file by `category.name`, with lower-case categories. */
function parseCfg(text: string): Map<string, string | string[]> {
  const values = new Map<string, string | string[]>();
  const categories: string[] = [];
  let list: string[] | undefined;
  for (const line of linesOf(text).map((raw) => raw.trim())) {
    const [, quoted, bare, mark, value] = SETTING.exec(line) ?? [];
    if (list && line === '>') list = undefined;
    else if (list) list.push(line);
    else if (line[0] === '#') continue;
    else if (mark) values.set(`${categories.join('.')}.${quoted ?? bare!.trim()}`, mark === '<' ? (list = []) : value!);
    else if (line.endsWith('{')) categories.push(line.slice(0, -1).trim().replaceAll('"', '').toLowerCase());
    else if (line === '}') categories.pop();
  }
  return values;
}

const readCfg = (vm: Vm, file: JPath) => parseCfg(file.isFile() ? file.read(vm).toString() : '');

export function configuration(vm: Vm, file: JPath): Facade {
  const values = readCfg(vm, file);
  const read = (category: string, name: string, fallback: Value | boolean) => {
    vm.onKey?.(name);
    const value = values.get(`${category.toLowerCase()}.${name}`);
    if (value === undefined) return fallback;
    // Forge takes the default for a value that is not of its type.
    if (typeof fallback === 'boolean') {
      return BOOLEAN.test(String(value)) ? parsePrimitive('Z', String(value)) : fallback;
    }
    if (typeof fallback === 'number') return Number.isNaN(Number(value)) ? fallback : Number(value);
    return value;
  };
  const property = (category: string, name: string, fallback: Value) => {
    const self: Facade = new Facade('net/minecraftforge/common/config/Property', {
      'getBoolean* getInt* getDouble* getString getStringList': () => read(category, name, fallback),
      'setComment* setLanguageKey* setRequiresMcRestart* setRequiresWorldRestart*': () => self,
    });
    return self;
  };
  return new Facade('', {
    'getBoolean* getInt* getFloat* getString* getStringList*': (name: string, category: string, fallback: Value) =>
      read(category, name, fallback),
    'get*': property,
    'load save hasChanged setCategoryComment* addCustomCategoryComment*': ignore,
  });
}

const textIn = (annotation: Annotation | undefined, key: string) =>
  annotation?.values.get(key)?.value as string | undefined;

/** What a field of this type gets for a stored value. Undefined where Forge would not take it as it is. */
function fieldValue(vm: Vm, stored: string | string[], desc: string): Value | undefined {
  if (Array.isArray(stored)) return desc === `[${STRING_TYPE}` ? vm.fit(stored, desc) : undefined;
  if (desc === STRING_TYPE) return stored;
  if (desc === 'Z') return BOOLEAN.test(stored) ? parsePrimitive(desc, stored) : undefined;
  if (desc.length === 1) return /^-?\d+(\.\d+)?$/.test(stored) ? vm.fit(Number(stored), desc) : undefined;
  const isEnum = vm.classes.peek(classOfType(desc)).names.has('java/lang/Enum');
  return isEnum ? enumConstants(vm, vm.mirror(desc)).find(({ name }) => name === stored) : undefined;
}

/** Fills the public fields of a class with `@Config` from its file. A field that holds an object is a category. */
export function loadAnnotatedConfig(sandbox: Sandbox, type: Mirror): void {
  const { vm } = sandbox;
  const root = vm.classes.peek(classOfType(type.desc));
  const config = root.node && findAnnotation(root.node, `${CONFIG};`);
  if (!config) return;
  const values = readCfg(vm, sandbox.gamePath(`config/${textIn(config, 'name') || textIn(config, 'modid')}.cfg`));
  const fill = (cls: JClass, slots: Value[], categories: string[]): void => {
    for (const { node, slot } of cls.fields.values()) {
      vm.budget.spend(1);
      const isRead = Acc.has(node, Acc.PUBLIC) && Acc.isStatic(node) === (slots === cls.statics);
      if (!isRead || findAnnotation(node, `${CONFIG}$Ignore;`)) continue;
      const name = textIn(findAnnotation(node, `${CONFIG}$Name;`), 'value') ?? node.name;
      const [held, stored] = [slots[slot], values.get([...categories, name].join('.'))];
      if (held instanceof JObject && held.cls?.node && !held.cls.names.has('java/lang/Enum')) {
        fill(held.cls, held.fields, [...categories, name.toLowerCase()]);
      } else if (stored !== undefined) {
        slots[slot] =
          fieldValue(vm, stored, node.desc) ?? new Opaque(`it reads the setting ${name}, which is not modelled`);
      } else if (held instanceof JObject && vm.classOf(held).names.has('java/util/Map')) {
        slots[slot] = new Opaque(`it reads the map of settings ${name}, which is not modelled`);
      }
    }
  };
  vm.initialise(root);
  fill(root, root.statics, [textIn(config, 'category')?.toLowerCase() ?? 'general'].filter(Boolean));
}
