import { createRequire } from "node:module";
import { preload } from "../../project/code-cache.js";

/**
 * Loads the compiler from the code that an earlier process compiled, which takes half the
 * time. Call the result once the compiler has done its work, to leave such code for the next.
 */
export function preloadCompiler(): () => void {
  const wrappers = createRequire(__filename).resolve("ts-morph");
  const common = createRequire(wrappers).resolve("@ts-morph/common");
  const compiler = createRequire(common).resolve("./typescript");
  // The file between them is nearly all text of the standard library, which a cache only doubles.
  const stores = [compiler, wrappers].map(preload);
  return () => stores.forEach((store) => store?.());
}
