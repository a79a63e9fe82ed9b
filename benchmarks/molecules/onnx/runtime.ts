import { messageOf, Unavailable } from "../../../src/core/errors.ts";

const OPT_OUT = "ORT_DISABLE_TELEMETRY";
const PLATFORMS = "Linux with glibc 2.28 or later (x64, arm64), macOS 14 or later on Apple silicon, " +
  "or Windows with the Visual C++ runtime (x64, arm64)";

/** Loads onnxruntime with its telemetry off. Import nothing but types from it in any other way. */
export async function loadRuntime(): Promise<typeof import("onnxruntime-node")> {
  // Native code is not bound by Deno's permissions. Workers share the environment, so only the first writes.
  if (Deno.env.get(OPT_OUT) !== "1") Deno.env.set(OPT_OUT, "1");
  try {
    return await import("onnxruntime-node");
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    const [cause] = messageOf(error).split("\n");
    throw new Unavailable(
      `molecules need onnxruntime, which runs on ${PLATFORMS}, ` +
        `and did not load on this ${Deno.build.os} ${Deno.build.arch} machine (${cause})`,
    );
  }
}
