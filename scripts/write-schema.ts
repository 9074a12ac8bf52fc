import { writeFileSync } from "node:fs";
import { schema } from "./grammar-schema.js";

writeFileSync("dist/grammar.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
