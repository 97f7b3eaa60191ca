import { resolve } from "node:path";

export const root = resolve(__dirname, "../../..");

/** The program under test. */
export const rcsc = resolve(root, process.env.RCSC ?? "target/debug/rcsc");
