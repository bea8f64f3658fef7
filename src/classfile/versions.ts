/** Major versions of the class file format at which its rules change. */
export const JAVA_5 = 49;
/** Java 6: frames are used, but the JVM infers types where they fail. */
export const FRAMES_ALLOWED = 50;
/** Java 7: frames must be right, and subroutines are gone. */
export const FRAMES_REQUIRED = 51;
export const JAVA_8 = 52;
export const JAVA_11 = 55;
export const JAVA_17 = 61;
