import Module from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";

test("an installed package finds what Yarn lends it from the project, and nothing else", async () => {
  const packages = {
    "/app/": { linkType: "SOFT", needs: ["lib", "@types/geo"] },
    "/store/lib/": { linkType: "HARD", needs: [] },
    "/store/@types/geo/": { linkType: "HARD", needs: [] },
  };
  // Yarn's API, as far as it is used, in its default `pnpFallbackMode`.
  const api = {
    topLevel: "/app/",
    findPackageLocator: (path) => Object.keys(packages).find((each) => path.startsWith(each)),
    getPackageInformation: (packageLocation) => ({
      ...packages[packageLocation],
      packageLocation,
      packageDependencies: new Map(packages[packageLocation].needs.map((name) => [name, "1"])),
    }),
    resolveToUnqualified(name) {
      if (!packages["/app/"].needs.includes(name)) throw new Error("It is not declared.");
      return `/store/${name}/`;
    },
  };
  Module.findPnpApi = () => api;
  onTestFinished(() => void delete Module.findPnpApi);
  // The module looks for Yarn as it loads, and other test files share it.
  vi.resetModules();
  onTestFinished(() => void vi.resetModules());
  const { impliedFolders, physicalPath } =
    await import("../../src/project/packages/plug-n-play.js");

  expect(physicalPath("/app/node_modules/lib/node_modules/@types/geo/index.d.ts")).toBe(
    "/store/@types/geo/index.d.ts",
  );
  expect(impliedFolders("/store/lib/node_modules/@types")).toEqual(["geo"]);
  expect(physicalPath("/store/lib/node_modules/other")).toBe("/store/lib/node_modules/other");
});
