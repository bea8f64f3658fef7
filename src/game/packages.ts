const within = (...packages: string[]) => {
  const pattern = new RegExp(`^(?:${packages.join('|')})/`);
  return (name: string): boolean => pattern.test(name);
};

/** In Minecraft's own jar. */
export const isMinecraftClass = within('net/minecraft(?!/launchwrapper)', 'com/mojang/(?:blaze3d|math|realmsclient)');

/** In every jar of Minecraft under this name, obfuscated or not. */
export const MINECRAFT_SERVER = 'net/minecraft/server/MinecraftServer';

/** In the JDK, a loader, or one of the libraries that some version of Minecraft comes with. */
export const isPlatformClass = within(
  ...['java', 'javax', 'jdk', 'sun', 'com/sun', 'org/w3c', 'org/xml', 'org/ietf', 'netscape'],
  ...['net/fabricmc/(?:api|loader|accesswidener|classtweaker|mapping|mappings|mappingio|tinyremapper)'],
  ...['org/quiltmc/(?:loader|config|json5|parsers)', 'net/minecraftforge', 'net/neoforged', 'cpw/mods'],
  ...['net/minecraft/launchwrapper', 'org/spongepowered', 'com/llamalad7/mixinextras', 'org/objectweb/asm'],
  ...['com/electronwill/nightconfig', 'net/jodah/typetools', 'net/minecrell', 'org/jline', 'jline', 'org/antlr'],
  ...['org/openjdk/nashorn', 'org/codehaus/plexus', 'org/fusesource', 'scala', 'akka', 'com/typesafe', 'LZMA'],
  ...['com/mojang', 'com/google', 'com/ibm/icu', 'com/microsoft', 'com/jcraft', 'com/paulscode', 'paulscode'],
  ...['io/netty', 'it/unimi', 'gnu/trove', 'org/apache', 'org/lwjgl', 'org/joml', 'org/slf4j', 'org/jspecify'],
  ...['oshi', 'joptsimple', 'net/jpountz', 'net/java/games', 'ca/weblite'],
);
