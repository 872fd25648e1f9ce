import { expect } from "vitest";
import { CLI, project } from "../support/project.js";

export async function endsAtLimit(cause: string, lines: string[]) {
  const { status, stderr } = await project({ "src/a.ts": lines.join("\n") }).node(
    "--max-old-space-size=1024",
    CLI,
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(new RegExp(`error \\[limit\\].*${cause}`)),
  ]);
}
