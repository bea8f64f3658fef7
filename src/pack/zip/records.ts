// The records of the zip format: the signature of each, its size without the parts that vary, and where its fields are.

/** Before each entry's data. */
export const LOCAL_HEADER = { signature: 0x04034b50, size: 30, nameLength: 26, extraLength: 28 } as const;

/** An entry of the central directory. */
export const HEADER = {
  signature: 0x02014b50,
  size: 46,
  flags: 8,
  method: 10,
  crc: 16,
  compressedSize: 20,
  inflatedSize: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  position: 42,
} as const;

export const END = {
  signature: 'PK\x05\x06',
  size: 22,
  directorySize: 12,
  directoryOffset: 16,
  commentLength: 20,
} as const;
export const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20, endOffset: 8 } as const;
export const ZIP64_END = { signature: 0x06064b50, size: 56, directorySize: 40, directoryOffset: 48 } as const;

export const readLong = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));
