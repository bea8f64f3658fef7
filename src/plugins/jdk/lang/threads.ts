import type { Sandbox } from '../../sandbox/sandbox.js';
import { escape } from '../../vm/doubt.js';
import { Facade, forAll, ignore, type Library } from '../../vm/natives.js';
import { JObject, Opaque, type Value } from '../../vm/values.js';
import { classLoader } from '../reflect/resources.js';

const EXECUTORS = [
  'SingleThreadExecutor',
  'SingleThreadScheduledExecutor',
  'FixedThreadPool',
  'CachedThreadPool',
  'ScheduledThreadPool',
];

/** Other threads are not run: whatever a task could change is unknown from the moment that it is started. */
export function threads(sandbox: Sandbox): Library {
  const { vm } = sandbox;
  const start = (task: Value) => {
    const cause = new Opaque('it leaves work to another thread with Thread.start or an Executor');
    escape(vm, [task], cause);
    return cause;
  };
  const thread = (...args: Value[]) => {
    const task = args.find((arg) => arg instanceof JObject && vm.classOf(arg).names.has('java/lang/Runnable'));
    const members = {
      start: () => start(task ?? self),
      getContextClassLoader: () => classLoader(sandbox),
      'setContextClassLoader* setDaemon* setName* setPriority* setUncaughtExceptionHandler*': ignore,
    };
    const self: Facade = new Facade('java/lang/Thread', members, task);
    return self;
  };
  const executor = () =>
    new Facade('java/util/concurrent/ScheduledExecutorService', {
      'execute* submit* schedule* scheduleAtFixedRate* scheduleWithFixedDelay*': start,
    });
  const current = thread();
  return {
    'java/lang/Thread': { statics: { 'new*': thread, currentThread: () => current, 'sleep*': ignore } },
    'java/util/concurrent/Executors': {
      statics: forAll(
        EXECUTORS.map((kind) => `new${kind}*`),
        executor,
      ),
    },
  };
}
