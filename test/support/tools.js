// Guards for tests that need a tool beside Node. Each tool has `describe` and `it`, which are vitest's own where the
// tool exists. Elsewhere they skip and say why, or fail when MIXCHECK_FULL_TESTS=1.
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'vitest';

const executable = (name) => (process.platform === 'win32' ? `${name}.exe` : name);

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, executable(name)))).find(fs.existsSync);
}

function jdkAt(home) {
  const release = path.join(home, 'release');
  if (!fs.existsSync(release) || !fs.existsSync(path.join(home, 'bin', executable('javac')))) return [];
  return [{ home, version: Number(/^JAVA_VERSION="(\d+)/m.exec(fs.readFileSync(release, 'utf8'))?.[1]) }];
}

/** The JDK on the path comes first, as it is the one that the reference runs on. */
function installedJdks() {
  const javac = onPath('javac');
  const system = fs.existsSync('/usr/lib/jvm') ? fs.readdirSync('/usr/lib/jvm') : [];
  return [
    javac && path.resolve(fs.realpathSync(javac), '../..'),
    ...Object.entries(process.env).map(([name, home]) => name.startsWith('JAVA_HOME') && home),
    ...system.map((name) => path.join('/usr/lib/jvm', name)),
  ]
    .filter(Boolean)
    .flatMap(jdkAt);
}

function guard(what, available) {
  if (available) return { available, describe, it };
  const absent = (name) =>
    it(name, ({ skip }) => {
      if (process.env.MIXCHECK_FULL_TESTS === '1') throw new Error(`This test needs ${what}, which is not installed.`);
      skip(`needs ${what}`);
    });
  return { available, describe: absent, it: absent };
}

function jdkFrom(oldest) {
  const found = installedJdks().find(({ version }) => version >= oldest);
  return {
    ...guard(`JDK ${oldest} or later`, found !== undefined),
    ...found,
    /** The path of `java`, `javac`, `javap`, `jimage` and so on. */
    bin: (name) => path.join(found.home, 'bin', executable(name)),
  };
}

export const jdk = jdkFrom(17);
export const jdk25 = jdkFrom(25);

/** What reference/reference needs: Maven and a recent JDK on the path, and GNU's shell tools. */
const javacOnPath = onPath('javac') !== undefined && installedJdks()[0]?.version >= 17;
export const maven = guard('Maven and JDK 17 on Linux', process.platform === 'linux' && javacOnPath && !!onPath('mvn'));

const browser = process.env.CHROME_BIN ?? onPath('chromium', 'chromium-browser', 'google-chrome');
export const chromium = { ...guard('Chromium', browser !== undefined), path: browser };
