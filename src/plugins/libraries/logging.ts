import { itself, type Library, type NativeClass } from '../vm/natives.js';
import { JObject } from '../vm/values.js';

const LOGGER = 'org/slf4j/Logger';

/** Something of a logging library. Its methods do nothing, and give the same again where an object is wanted. */
export const newLogger = (): JObject => new JObject(LOGGER);

export function logging(): Library {
  const silent: NativeClass = {
    inert: true,
    statics: { '*': newLogger },
    constants: { '*': newLogger },
    methods: { 'isDebugEnabled* isTraceEnabled*': () => false, 'getName toString': () => 'logger', '*': newLogger },
  };
  const classes = [
    `${LOGGER} org/slf4j/LoggerFactory org/slf4j/MarkerFactory com/mojang/logging/LogUtils`,
    'org/apache/logging/log4j/LogManager org/apache/logging/log4j/MarkerManager org/apache/logging/log4j/Level',
    'org/apache/logging/log4j/Logger org/apache/logging/log4j/message/ParameterizedMessageFactory',
    'java/util/logging/Logger java/util/logging/Level org/spongepowered/asm/logging/Level',
    'net/fabricmc/loader/impl/util/log/Log net/fabricmc/loader/impl/util/log/LogCategory net/minecraftforge/fml/common/FMLLog',
  ];
  return { 'org/apache/logging/log4j/util/Cast': { statics: { cast: itself } }, [classes.join(' ')]: silent };
}
