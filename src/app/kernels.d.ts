/** `kernels/` as WebAssembly, in base 64. build/kernels.ts makes it. */
declare module 'virtual:kernels' {
  const base64: string;
  export default base64;
}
