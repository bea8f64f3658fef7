import { JList } from '../jdk/collections/containers.js';
import { enumClass } from '../jdk/lang/objects.js';
import { javaOf, type Machine } from '../sandbox/machines.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import type { Library } from '../vm/natives.js';

const PLATFORM = 'org/lwjgl/system/Platform';
const SYSTEMS: Record<Machine['os'], string> = { Linux: 'LINUX', 'Mac OS X': 'MACOSX', 'Windows 10': 'WINDOWS' };

/** The ways in which the game's libraries tell what computer they run on. */
export function platform(sandbox: Sandbox): Library {
  const { vm } = sandbox;
  const ask = (what: string, read: (machine: Machine) => unknown) => () => sandbox.askMachine(what, read);
  const isSystem = (name: Machine['os']) => ask('the operating system', ({ os }) => os === name);
  const system = ask('the operating system', ({ os }) => vm.constant(PLATFORM, SYSTEMS[os]));
  const lwjgl = enumClass(vm, PLATFORM, Object.values(SYSTEMS))[PLATFORM]!;
  return {
    [PLATFORM]: { ...lwjgl, statics: { ...lwjgl.statics, get: system } },
    'io/netty/util/internal/PlatformDependent': {
      statics: {
        isWindows: isSystem('Windows 10'),
        'newMpscQueue*': () => new JList(vm, []),
        isOsx: isSystem('Mac OS X'),
        isJ9Jvm: ask('the kind of JVM', ({ isOpenJ9 }) => isOpenJ9),
      },
    },
    'org/apache/commons/lang3/SystemUtils': {
      constants: {
        IS_OS_WINDOWS: isSystem('Windows 10'),
        IS_OS_LINUX: isSystem('Linux'),
        IS_OS_MAC: isSystem('Mac OS X'),
        IS_JAVA_1_8: ask("Java's version", (machine) => javaOf(machine, sandbox.pack.minecraft) === 8),
      },
    },
  };
}
