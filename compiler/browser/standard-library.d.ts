/** Made by `embedStandardLibrary` in scripts/build-browser.ts: the text of each file, by its path. */
declare module "coalc:standard-library" {
  const files: Readonly<Record<string, string>>;
  export default files;
}
