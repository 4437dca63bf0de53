import type { Scenario, Ties } from "./instance-file.ts";

/** What `--save` writes and `run` reads. Fields that have their default are left out. */
export interface InstanceJson {
  readonly setup: string;
  readonly model?: string;
  readonly repeat?: string;
  readonly jobs: readonly { id: string; release: string; processing: string; setup?: string }[];
  readonly subset?: readonly string[];
  readonly ties?: Ties;
  readonly subsetTies?: Ties;
  readonly variant?: InstanceJson;
}

export function instanceJson({
  instance,
  subset,
  ties,
  subsetTies,
  variant,
  variantTies,
}: Scenario): InstanceJson {
  const { model, jobs } = instance;
  return {
    setup: `${instance.setup}`,
    ...(model.name !== "setup" && { model: model.name }),
    ...(model.name === "startup" && { repeat: `${model.repeat}` }),
    jobs: jobs.map(({ id, release, processing, setup }) => ({
      id,
      release: `${release}`,
      processing: `${processing}`,
      ...(setup && { setup: `${setup}` }),
    })),
    ...(subset && { subset: subset.map((job) => jobs[job].id) }),
    ...(ties && ties !== "keep" && { ties }),
    ...(subsetTies && subsetTies !== (ties ?? "keep") && { subsetTies }),
    ...(variant && { variant: instanceJson({ instance: variant, ties: variantTies ?? ties }) }),
  };
}
