import { dotted, packageOf, simpleName } from '../../../classfile/descriptor.js';
import type { Archive } from '../../../pack/types.js';
import { ArchiveVolume } from '../../sandbox/file-system.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { Facade, ignore, inPackage, itself, type Library } from '../../vm/natives.js';
import { stop, type Value } from '../../vm/values.js';
import { resource } from '../reflect/resources.js';
import { Input } from './io.js';
import { fileSystem } from './path-classes.js';
import { JPath, URL } from './paths.js';

const entry = (name: string) =>
  new Facade('java/util/jar/JarEntry', { 'getName toString': () => name, isDirectory: () => name.endsWith('/') }, name);

/** URLs, and the ways in which code walks its own jar. */
export function jars(sandbox: Sandbox): Library {
  const { vm, pack, volume } = sandbox;
  const archiveAt = (file: Value): Archive => {
    const path = file instanceof JPath ? file.absolute : vm.text(file);
    return sandbox.archiveAt(path) ?? stop(`it opens ${path} as a jar, which is not modelled`);
  };
  const entries = (archive: Archive) => [...archive.names()].map(entry);
  const jarFile = (archive: Archive) =>
    new Facade('java/util/jar/JarFile', {
      'entries stream': () => entries(archive),
      'getEntry getJarEntry': (name: string) => (archive.has(name) ? entry(name) : null),
      getInputStream: ({ subject }: Facade<string>) => Input.ofBytes(archive.read(subject!)!),
      close: ignore,
    });
  const jarStream = (source: Input) => {
    const rest = entries(archiveAt(source.file ?? 'a stream')).reverse();
    return new Facade('', { 'getNextEntry getNextJarEntry': () => rest.pop(), 'close closeEntry': ignore });
  };
  const jarOf = (url: JPath) => (url.volume instanceof ArchiveVolume ? url.volume.archive : undefined);
  const schemeOf = (url: JPath) => {
    if (url.volume !== volume && (!jarOf(url) || pack.loader !== 'fabric')) {
      stop('it reads the text of a URL, which depends on the loader');
    }
    return jarOf(url) ? 'jar' : 'file';
  };
  const pathOf = (url: JPath) =>
    schemeOf(url) === 'jar' ? `file:${sandbox.jarPath(jarOf(url)!).path}!${url.path}` : url.path;
  const parse = (text: string) => {
    const [, file, inner] =
      /^(?:jar:)?file:([^!]*)(?:!(.*))?$/.exec(text) ?? stop(`it uses the URL ${text}, which is outside the pack`);
    return inner === undefined ? new JPath(volume, file!, URL) : sandbox.rootOf(archiveAt(file!)).with(inner, URL);
  };
  const connection = (url: JPath) =>
    new Facade('java/net/JarURLConnection', {
      getInputStream: () => Input.ofBytes(url.read(vm)),
      getJarFileURL: () => sandbox.jarPath(jarOf(url)!, URL),
      getJarFile: () => jarFile(jarOf(url)!),
      'setUseCaches*': ignore,
    });
  const classInfo = (_file: Value, entryName: string) => {
    const name = entryName.replace(/\.class$/, '');
    const source = new Facade('com/google/common/io/ByteSource', {
      read: () => resource(sandbox, entryName)!.read(vm),
    });
    return new Facade('', {
      getName: () => dotted(name),
      getSimpleName: () => simpleName(name),
      getPackageName: () => dotted(packageOf(name)),
      asByteSource: () => source,
    });
  };
  return {
    'java/net/URL java/net/URI': {
      statics: { 'new(String) create': parse },
      methods: {
        openStream: (self: JPath) => Input.ofBytes(self.read(vm)),
        'toURI toURL': itself,
        'getProtocol getScheme': schemeOf,
        'getPath getFile': pathOf,
        'toString toExternalForm': (self: JPath) => `${schemeOf(self)}:${pathOf(self)}`,
        openConnection: connection,
      },
    },
    'java/nio/file/FileSystems': {
      statics: {
        getDefault: () => fileSystem(vm, new JPath(volume, '')),
        'newFileSystem* getFileSystem': (place: JPath) =>
          fileSystem(vm, sandbox.rootOf(jarOf(place) ?? archiveAt(place))),
      },
    },
    ...inPackage('java/util', {
      'jar/JarFile zip/ZipFile': { statics: { 'new*': (file: Value) => jarFile(archiveAt(file)) } },
      'jar/JarInputStream zip/ZipInputStream': { statics: { new: jarStream } },
    }),
    'com/google/common/reflect/ClassPath$ClassInfo': { statics: { 'new(File,String,ClassLoader)': classInfo } },
  };
}
