import { OBJECTIVE_MODULES, PEER_MODULES } from "../../benchmarks/registry.ts";
import { METHOD_MODULES } from "../methods/builtin.ts";
import { Catalog } from "../plugins/catalog.ts";

/** The built-in objectives and methods, and those of the plugins at these paths. */
export async function loadCatalog(plugins: readonly string[] = []): Promise<Catalog> {
  const catalog = new Catalog()
    .addBuiltins(OBJECTIVE_MODULES, import.meta.resolve("../../benchmarks/registry.ts"))
    .addBuiltins(METHOD_MODULES, import.meta.resolve("../methods/builtin.ts"))
    .addBuiltins(PEER_MODULES, import.meta.resolve("../../benchmarks/registry.ts"));
  for (const path of plugins) await catalog.addPlugin(path);
  return catalog;
}
