import path from "node:path";

/** Paths are absolute, with forward slashes, as the compiler writes them. */
export function toPath(...segments: string[]): string {
  const resolved = path.resolve(...segments.map((each) => each.replaceAll("\\", "/")));
  // Windows spells one file in several ways: with a `\\?\` prefix, and with either case of drive.
  return resolved
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^(?:\/\/\?\/)?([a-z]:)/i, (_, drive: string) => drive.toUpperCase());
}

export function isInside(file: string, directory: string): boolean {
  return file.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}

/** A folder and those above it, nearest first. */
export function ancestors(directory: string): string[] {
  const parent = path.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestors(parent)];
}

/** The path of a folder's entry. A root, such as `C:/` or `//host/share/`, ends in a slash already. */
export function childOf(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** The innermost package under a `node_modules` that holds a file. */
export function installedPackageOf(file: string): { name: string; directory: string } | undefined {
  const [directory, name] = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file) ?? [];
  return directory === undefined || name === undefined ? undefined : { name, directory };
}

/**
 * Whether a package manager put a file there. The project in the folder `home` may itself lie
 * under a `node_modules`, and its files do not count.
 */
export function isInstalled(file: string, home = ""): boolean {
  if (!file.includes("/node_modules/")) return false;
  const own = installedPackageOf(home);
  return own === undefined || own.directory !== installedPackageOf(file)?.directory;
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}
