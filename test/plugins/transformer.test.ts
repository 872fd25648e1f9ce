import { test } from "vitest";
import { buildsCleanCheckout, failsAtError } from "./ts-patch.js";

test("tspc builds a clean checkout", () => buildsCleanCheckout("6", "module"));

test("tspc fails the compile at the file and line of an error", () => failsAtError("6"));
