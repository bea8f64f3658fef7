declare module '@run-slicer/vf/vf.runtime.js' {
  export { decompile } from '@run-slicer/vf';
}
