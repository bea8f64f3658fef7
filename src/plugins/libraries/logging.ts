import { forAll, itself, type Library, type NativeClass } from '../vm/natives.js';
import { JObject, Opaque } from '../vm/values.js';

const LOGGER = 'org/slf4j/Logger';

/** A logger, level or marker of any logging library. Logging has no effect. */
export const newLogger = (): JObject => new JObject(LOGGER);

export function logging(): Library {
  const silent: NativeClass = {
    inert: true,
    statics: {
      'getContext*': () => new Opaque('it calls LogManager.getContext, which is not modelled'),
      '*': newLogger,
    },
    constants: { '*': newLogger },
    methods: {
      'isDebugEnabled* isTraceEnabled*': () => false,
      'isInfoEnabled* isWarnEnabled* isErrorEnabled*': () => true,
      'atTrace atDebug atInfo atWarn atError withThrowable* setCause* addArgument*': newLogger,
      '*': () => new Opaque('it looks into its logger'),
    },
  };
  const classes = [
    `${LOGGER} org/slf4j/LoggerFactory org/slf4j/MarkerFactory com/mojang/logging/LogUtils`,
    'org/apache/logging/log4j/LogManager org/apache/logging/log4j/MarkerManager org/apache/logging/log4j/Level',
    'org/apache/logging/log4j/Logger org/apache/logging/log4j/message/ParameterizedMessageFactory',
    'java/util/logging/Logger java/util/logging/Level org/spongepowered/asm/logging/Level',
    'net/fabricmc/loader/impl/util/log/Log net/fabricmc/loader/impl/util/log/LogCategory',
    'net/minecraftforge/fml/common/FMLLog',
  ];
  return { 'org/apache/logging/log4j/util/Cast': { statics: { cast: itself } }, ...forAll(classes, silent) };
}
