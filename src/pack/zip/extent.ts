import { END, HEADER, readLong, ZIP64_END, ZIP64_LOCATOR } from './records.js';
import type { ByteSource } from './source.js';

/** Nearly every archive has its end record within so many bytes of its end. */
const USUAL_TAIL = 512;
const LONGEST_COMMENT = 0xffff;

/** Where the central directory lies. */
interface Extent {
  start: number;
  size: number;
  /** The length of whatever precedes the archive, such as a launch script. Stored offsets leave it out. */
  prefix: number;
}

function extentEndingAt(source: ByteSource, end: number, size: number, offset: number): Extent | undefined {
  const start = end - size;
  if (start < offset) return undefined;
  if (size > 0 && (size < HEADER.size || source.read(start, 4).readUInt32LE(0) !== HEADER.signature)) return undefined;
  return { start, size, prefix: start - offset };
}

function zip64Extent(source: ByteSource, end: number): Extent | undefined {
  const locatorAt = end - ZIP64_LOCATOR.size;
  if (locatorAt < ZIP64_END.size) return undefined;
  const locator = source.read(locatorAt, ZIP64_LOCATOR.size);
  if (locator.readUInt32LE(0) !== ZIP64_LOCATOR.signature) return undefined;
  for (const at of [locatorAt - ZIP64_END.size, readLong(locator, ZIP64_LOCATOR.endOffset)]) {
    if (at + ZIP64_END.size > locatorAt) continue;
    const record = source.read(at, ZIP64_END.size);
    if (record.readUInt32LE(0) !== ZIP64_END.signature) continue;
    return extentEndingAt(
      source,
      at,
      readLong(record, ZIP64_END.directorySize),
      readLong(record, ZIP64_END.directoryOffset),
    );
  }
  return undefined;
}

function searchTail(source: ByteSource, length: number): Extent | undefined {
  const tailStart = Math.max(0, source.size - length);
  const tail = source.read(tailStart, length);
  for (let from = tail.length - END.size; from >= 0;) {
    const at = tail.lastIndexOf(END.signature, from, 'latin1');
    if (at < 0) break;
    const end = tailStart + at;
    const size = tail.readUInt32LE(at + END.directorySize);
    const offset = tail.readUInt32LE(at + END.directoryOffset);
    const extent = zip64Extent(source, end) ?? extentEndingAt(source, end, size, offset);
    // A cut-off jar may still hold the end record of a jar stored inside it.
    const endsFile = at + END.size + tail.readUInt16LE(at + END.commentLength) === tail.length;
    if (extent && (endsFile || extent.prefix === 0)) return extent;
    from = at - 1;
  }
  return undefined;
}

function whyNoArchive(source: ByteSource): string {
  const start = source.read(0, 64).toString('latin1');
  if (start === '') return 'the file is empty';
  if (start.startsWith('version https://git-lfs')) return 'it is a Git LFS pointer; `git lfs pull` fetches the file';
  if (start.startsWith('PK')) return 'its end is missing or damaged, as after an interrupted download';
  if (/^\s*<(!doctype|html|\?xml)/i.test(start)) return 'it is a web page, as after a failed download';
  return 'it is not a zip archive';
}

/** Throws an error that says what the file is, if it is no archive. */
export function findDirectory(source: ByteSource): Extent {
  const extent = searchTail(source, USUAL_TAIL) ?? searchTail(source, END.size + LONGEST_COMMENT);
  if (!extent) throw new Error(whyNoArchive(source));
  return extent;
}
