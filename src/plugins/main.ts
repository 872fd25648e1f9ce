// tsserver finds a plugin by `main` and ignores `exports`. So do a few older tools that want the
// API.

import { generate } from "../index.js";
import { initialize } from "./tsserver/plugin.js";

export = Object.assign(initialize, { generate });
