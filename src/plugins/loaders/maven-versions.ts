import { compareMavenVersions, versionMatches } from '../../pack/versions.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, inPackage, type Library, type Members } from '../vm/natives.js';
import { raise, type Value } from '../vm/values.js';

// Maven's versions and ranges, which Forge and NeoForge use.

const MAVEN = 'org/apache/maven/artifact/versioning';

export function artifactVersion(sandbox: Sandbox, text: string): Facade<string> {
  const [, major, minor, incremental] = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-|$)/.exec(text) ?? [];
  const compare = (other: string) => {
    sandbox.noteComparison(text, `[${other}]`);
    sandbox.noteComparison(other, `[${text}]`);
    return compareMavenVersions(text, other);
  };
  const members = {
    toString: () => text,
    compareTo: (other: Facade<string>) => compare(other.subject!),
    equals: (other: Value) => other instanceof Facade && compare(String(other.subject)) === 0,
    getMajorVersion: () => Number(major ?? 0),
    getMinorVersion: () => Number(minor ?? 0),
    getIncrementalVersion: () => Number(incremental ?? 0),
  };
  return new Facade(`${MAVEN}/DefaultArtifactVersion`, members, text);
}

function versionRange(sandbox: Sandbox, range: string): Facade {
  if (versionMatches('forge', range, '0') === undefined) raise(`${MAVEN}/InvalidVersionSpecificationException`, range);
  return new Facade(`${MAVEN}/VersionRange`, {
    containsVersion: ({ subject }: Facade<string>) => {
      sandbox.noteComparison(subject!, range);
      return versionMatches('forge', range, subject!);
    },
    toString: () => range,
  });
}

export const rangeFactory = (sandbox: Sandbox): Members => ({
  createFromVersionSpec: (range: string) => versionRange(sandbox, range),
});

export function mavenClasses(sandbox: Sandbox): Library {
  return inPackage(MAVEN, {
    'DefaultArtifactVersion ComparableVersion': {
      statics: { new: (text: string) => artifactVersion(sandbox, text) },
    },
    VersionRange: { statics: rangeFactory(sandbox) },
    InvalidVersionSpecificationException: { is: ['java/lang/Exception'] },
  });
}
