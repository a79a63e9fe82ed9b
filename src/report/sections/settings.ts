import type { Experiment } from "../../core/results.ts";
import type { Context } from "../context.ts";
import { type Block, foldIf, note, type Section, table } from "../document.ts";
import { optionsText, shellCommand } from "../text/format.ts";

/** The command that reproduces the results, and every setting behind them. */
export function settings({ manifest }: Context): Section {
  const { command, versions, commit, backend, diagnostics, experiments } = manifest;
  const facts = [
    ...Object.entries(versions).map(([name, version]) => `${name} ${version}`),
    ...commit ? [`commit ${commit}`] : [],
    `back end asked for: ${backend}`,
    `diagnostics ${diagnostics ? "on" : "off"}`,
  ];
  const each = experiments.flatMap((experiment) =>
    foldIf(true, `Settings of ${experiment.label}`, [experimentTable(experiment)])
  );
  return {
    title: "Reproduce",
    blocks: [
      { kind: "command", text: shellCommand(command) },
      note(facts.join(" · ")),
      ...foldIf(each.length > 8, `Settings of ${each.length} objectives`, each),
    ],
  };
}

function experimentTable(experiment: Experiment): Block {
  const { description, options, seeds, hintCount, hintBudget, provenance, arms } = experiment;
  const consecutive = seeds.length > 2 && seeds.every((seed, i) => seed === seeds[0] + i);
  const rows = [
    ["objective", description],
    ["options", optionsText(options)],
    ["seeds", consecutive ? `${seeds[0]} to ${seeds.at(-1)}` : seeds.join(", ")],
    ["hints a step", String(hintCount)],
    ["hint calls allowed", hintCount > 0 ? String(hintBudget) : ""],
    ...Object.entries(provenance),
    ...arms.map((arm) => [arm.label, optionsText(arm.options)]),
  ].filter(([, value]) => value !== "");
  return table(rows, [
    { title: "setting", text: true, cell: ([name]) => name },
    { title: "value", text: true, cell: ([, value]) => value },
  ]);
}
