import type { PlanDependency } from "@millrace/sdk";
import { type Share, type Stage, type Step, stepsOf } from "./plan.ts";

export interface Dependency {
  readonly stage: Stage;
  readonly supplies: PlanDependency["supplies"];
}

const SUPPLIES: Partial<Record<Share, Dependency["supplies"]>> = { all: "broadcast", before: "summaries" };

/** The stages that must have run before this one, each listed once for each thing it supplies. */
export function dependenciesOf(stage: Stage): Dependency[] {
  const all = stepsOf(stage.root).flatMap(dependenciesOfStep);
  return [...new Map(all.map((each) => [`${each.stage.id} ${each.supplies}`, each])).values()];
}

function dependenciesOfStep({ feed, broadcasts }: Step): Dependency[] {
  const found: Dependency[] = [...broadcasts.values()].map((stage) => ({ stage, supplies: "broadcast" }));
  if (feed?.kind === "stage") found.push({ stage: feed.stage, supplies: SUPPLIES[feed.share] ?? "rows" });
  if (feed?.kind === "counts" && feed.counts.from !== "plan")
    found.push({ stage: feed.counts.stage, supplies: "counts" });
  if (feed?.kind === "choice") for (const stage of feed.measured) found.push({ stage, supplies: "counts" });
  if (feed?.kind === "bounds" && feed.sampledBy.purpose === "bounds")
    found.push({ stage: feed.sampledBy, supplies: "counts" });
  return found;
}
