/** Methods that plugins look for by reflection, with the first Java that lacks each. The JDK's index starts at 17. */
export const REMOVED_METHODS: Readonly<Record<string, number>> = {
  'sun/misc/Unsafe.defineAnonymousClass': 17,
  'sun/misc/Unsafe.defineClass': 11,
};
