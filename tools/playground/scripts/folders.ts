// For the scripts and tests, which run as bundles in build-web/node.
import { join } from "node:path";

export const buildFolder = join(__dirname, "..");
export const siteFolder = join(buildFolder, "site");
export const root = join(buildFolder, "..");
export const ownFolder = join(root, "tools", "playground");
